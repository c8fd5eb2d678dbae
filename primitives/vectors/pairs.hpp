#pragma once

#include "primitives/vectors/settings.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// A stretch of one contour edge; `from` and `to` are shares of the edge's length.
struct Side {
  uint32_t edge = 0;
  float from = 0;
  float to = 0;
};

/// Two stretches of contour that face each other across a stroke.
struct ContourPair {
  std::array<Side, 2> sides;
  std::vector<Station> stations;  ///< In the direction of the first side; never empty.
  Point direction;
  double width = 0;
};

/// Pairs every contour edge with those that run the opposite way across ink, and measures the ink between them.
std::vector<ContourPair> pair_contours(const Contours& contours, const Bitmap& ink, const VectorSettings& settings);

}  // namespace linewise
