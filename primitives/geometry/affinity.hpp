// Lu's relations that survive distortion. Each takes a shape as a line: its chord, or its elongation axis.
#pragma once

#include <optional>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// Whether the perpendicular projection of each on the other overlaps it.
bool affects(const Shape& a, const Shape& b);

/// The quadrilateral between the two overlaps, if they affect each other.
std::optional<Shape> affecting_area(const Shape& a, const Shape& b);

/// Whether `c` affects both, and passes through their affecting area rather than only touching it.
bool between(const Shape& c, const Shape& a, const Shape& b);

/// Whether `c` is between `a` and `b`, and its angles to them differ by at most `angle` and its overlaps with them by
/// at most the share `share` of the larger.
bool symmetric(const Shape& a, const Shape& c, const Shape& b, double angle, double share);

/// Whether all of `a` lies abreast of `b`, on its upper side; for a plumb `b`, on the left of the sheet.
bool over(const Shape& a, const Shape& b);

}  // namespace linewise
