#pragma once

#include <array>
#include <vector>

#include "primitives/geo/georeference.hpp"
#include "primitives/geometry/shape.hpp"

namespace linewise {

/// How long things on a placed sheet are on the ground, in the unit of its result. That differs from place to place and
/// with direction, most of all in degrees and in Web Mercator.
class GroundScale {
 public:
  /// `size` is the sheet's, in pixels.
  GroundScale(const Georeference& placed, Point size);

  /// The side of a square with the area that a pixel has there.
  double pixel_size(Point at) const;
  /// Of all its edges.
  double length_of(const Shape& shape) const;
  /// A length to some power that was measured on a shape, or else anywhere on the sheet. If it is the shape's own
  /// length, breadth or perimeter, it is measured in that direction.
  double measure(double pixels, int power, const Shape* on) const;
  /// By what share a length of unknown direction can be wrong, at the sheet's middle.
  double unevenness() const;

  std::string unit;   ///< As PROJ names it; "map unit" if the system is not known.
  double metres = 0;  ///< In the unit; zero if the system is not known.

 private:
  /// The products of a pixel's two sides on the ground: across by across, across by down, and down by down.
  using Metric = std::array<double, 3>;

  Metric metric_at(Point at) const;
  double step_length(Point at, Point step) const;

  Point size_;
  std::vector<Metric> metrics_;  ///< At the corners of a grid over the sheet, row by row.
};

}  // namespace linewise
