#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// Douglas-Peucker: the indices, in order, of the points that keep a path within `error` pixels. Both ends are kept.
std::vector<uint32_t> corners_of(std::span<const Point> path, double error);

double path_length(std::span<const Point> path);

/// Positive for a ring that runs anticlockwise as seen, with its inside on the left.
double signed_area(std::span<const Point> ring);

bool ring_holds(std::span<const Point> ring, Point p);

std::vector<Point> convex_hull(std::vector<Point> points);

/// The range that the points cover along a unit vector.
Interval extent_along(std::span<const Point> points, Point direction);

}  // namespace linewise
