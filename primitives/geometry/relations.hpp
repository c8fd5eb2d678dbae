// Relations between shapes. All need shapes that are not empty.
#pragma once

#include <optional>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// Whether `p` lies on a polygon's ink: inside it and outside its holes.
bool covers(const Shape& shape, Point p);

/// The least distance between two shapes; zero if they cross or one covers part of the other.
double distance(const Shape& a, const Shape& b);

/// The angle between two shapes, 0 to pi / 2, each taken where it passes closest to the other's centre.
double tilt(const Shape& a, const Shape& b);

/// The first point along `a` at which its edges cross those of `b`.
std::optional<Point> crossing(const Shape& a, const Shape& b);

/// Whether every vertex of `inner` lies within the outer ring of `outer`, a polygon or a closed path.
bool inside(const Shape& inner, const Shape& outer);

/// The positions on `curve`, counted from its start, that are abreast of `shape`.
Interval projection(const Shape& shape, const Curve& curve);

/// The share of `a`'s axis that lies abreast of `b`: Lu's degree of "affects", 0 to 1.
double overlap(const Shape& a, const Shape& b);

/// The share of `a`'s edges that is within `within` of `b`, 0 to 1, from 32 even samples.
double share_near(const Shape& a, const Shape& b, double within);

}  // namespace linewise
