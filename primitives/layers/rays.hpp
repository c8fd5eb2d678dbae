// What can be seen from a pixel, in straight lines, before line work blocks the view. It tells a street from a yard.
#pragma once

#include "primitives/layers/plane.hpp"

namespace linewise {

class Rays {
 public:
  /// Pieces of ink as small as letters block nothing.
  Rays(const Plane& lightness, const Plane& paper);

  /// The lengths of the paper's chords through each pixel: the shortest, the longest, and some between.
  std::vector<GreyImage> chord_features() const;
  /// The mean of what is in sight, the nearer the weightier. On a line it is the pixel's own value.
  Plane spread(const Plane& values) const;

 private:
  /// Adds to `sums` the values that come before each pixel in steps of `step`, each step weakened by `fading`.
  void add_along(const Plane& values, ptrdiff_t step, float fading, Plane& running, Plane& sums) const;
  Plane sums_around(const Plane& values) const;

  Plane open_;     ///< 1 on paper, 0 on line work.
  Plane weights_;  ///< What `sums_around` gives for ones.
};

}  // namespace linewise
