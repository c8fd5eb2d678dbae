// Measures of one shape. All need a shape that is not empty.
#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// Ink area of polygons, less their holes. Zero for points and paths.
double area(const Shape& shape);

/// The length of all edges, those of holes included.
double perimeter(const Shape& shape);

/// Along a path; for anything else, the extent in its direction.
double length(const Shape& shape);

/// The extent at right angles to the shape's direction.
double breadth(const Shape& shape);

/// The greatest distance between two of its points.
double diameter(const Shape& shape);

/// Halfway along an open path; the centre of a circle; the centre of gravity of a polygon; else the box's centre.
Point centre(const Shape& shape);

/// The heading if it has one; start to end for a path; else the elongation axis, in (-pi / 2, pi / 2].
double direction(const Shape& shape);

/// How clearly its area has an elongation axis: 0 for a square or a disc, up to 1 for a sliver or no area at all.
double anisotropy(const Shape& shape);

/// The direction of a path where it passes closest to `p`; for other shapes, their direction.
double direction_at(const Shape& shape, Point p);

/// The line or arc that the shape lies along, from its back to its front.
Curve axis(const Shape& shape);

/// The smallest rectangle around the shape that faces `heading`.
Shape oriented_box(const Shape& shape, double heading);

}  // namespace linewise
