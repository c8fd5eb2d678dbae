#pragma once

#include <string_view>
#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// How much a level character looks like each of the specimens' characters.
///
/// This is a second opinion on Tesseract, whose model was trained on prose: it reads an open 4 as A and a 7 as 1 in
/// the lettering of drawings, and it has no diameter sign.
class Likeness {
 public:
  explicit Likeness(const std::vector<Shape>& pieces);

  std::string_view best() const { return scores_.front().second; }
  /// 0 to 1; a good match is above 0.85.
  double score() const { return scores_.front().first; }
  /// How far the score of `text` is behind the best; 1 if there is no such specimen.
  double behind(std::string_view text) const;
  /// The digits that are at most this far behind the best, best first.
  std::vector<std::string_view> digits(double behind) const;

 private:
  std::vector<std::pair<double, std::string_view>> scores_;  ///< Best first.
};

/// How much pieces of ink, read in a direction, look like a specimen's edges drawn at their size and with their pen.
double resemblance(const std::vector<Shape>& pieces, double direction, const Shape& specimen);

}  // namespace linewise
