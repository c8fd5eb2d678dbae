// Numbers that describe a shape whatever its place and size. They are not finite for a shape with no area.
#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// The long side over the short side of the rectangle along its elongation axis.
double elongation(const Shape& shape);

/// Its area over that of its convex hull.
double convexity(const Shape& shape);

/// Its area over that of the rectangle along its elongation axis; or, where that axis is arbitrary, as for a square,
/// of the smallest rectangle.
double rectangularity(const Shape& shape);

/// Its perimeter squared over its area: 4 pi for a disc, and more for anything else.
double compactness(const Shape& shape);

/// How many lobes its outline has: the bays between them are those at least `depth` pixels deep inside its convex hull.
/// A convex shape has none, and one with a single bay has two.
int protrusions(const Shape& shape, double depth);

}  // namespace linewise
