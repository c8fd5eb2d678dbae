#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// The share of a shape's edges, 0 to 1, that runs on ink or within a pixel of it.
double ink_share(const Bitmap& ink, const Shape& shape);

/// The diameter in pixels of the largest disc of ink whose centre is within `within` pixels (at most 32) of `p`.
double ink_thickness(const Bitmap& ink, Point p, double within);

}  // namespace linewise
