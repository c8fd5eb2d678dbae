#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// A wedge that lies symmetrically on a stroke.
struct Taper {
  Point tip;
  Point base;        ///< The middle of the wide end.
  double width = 0;  ///< Of the wide end.
  double fit = 0;    ///< How well straight sides explain its outline, 0 to 1.
  double fill = 0;   ///< The share of ink between the stroke and its sides: 1 if it is solid.

  double opening() const { return 2 * std::atan2(width / 2, distance(tip, base)); }
  /// The triangle, facing the way that it points.
  Shape outline() const;
};

/// Finds the wedges, solid or outlined, on a stroke `width` pixels wide or just beyond its ends, in order along it.
/// `lengths` is the range of their length in pixels, of which at most 400 are looked at.
std::vector<Taper> find_tapers(const Bitmap& ink, const Curve& stroke, double width, Interval lengths);

}  // namespace linewise
