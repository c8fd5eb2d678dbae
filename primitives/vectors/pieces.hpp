#pragma once

#include "primitives/geometry/fit.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// A stretch of one core that is a single line or arc.
struct Piece {
  std::span<const Station> stations;
  Fit fit;
  double width = 0;
  double length = 0;
  uint32_t core = 0;

  Point front() const { return stations.front().point(); }
  Point back() const { return stations.back().point(); }
};

/// The root-mean-square distance in pixels that a stroke's stations may keep from its fitted course.
inline double scatter_allowed(double width) { return 0.5 + 0.04 * width; }

/// Cuts a core into the fewest lines and arcs that follow it closely, and appends them to `out`.
void split_core(const Core& core, uint32_t index, std::vector<Piece>& out);

}  // namespace linewise
