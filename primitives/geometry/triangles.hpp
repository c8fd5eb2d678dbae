#pragma once

#include <array>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// Lu's structural triangles: those that join the centres of neighbouring parts, as ascending indices, in order.
/// Three parts that all come within `touch` pixels of each other make one. The rest are the triangles of the centres'
/// Delaunay triangulation that overlap none of those.
std::vector<std::array<size_t, 3>> structural_triangles(const std::vector<Shape>& parts, double touch);

}  // namespace linewise
