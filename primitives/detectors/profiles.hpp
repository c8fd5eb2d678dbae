// The ink that belongs to one stroke, with its true shape: the discs that fit in the ink along its middle.
#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// The widths in pixels at even steps of two pixels along a path, or at most 500 steps. Where other strokes meet or
/// cross it, it keeps its own width.
std::vector<double> width_profile(const Bitmap& ink, const Shape& path);

/// The outline that those widths give.
Shape stroke_body(const Bitmap& ink, const Shape& path);

}  // namespace linewise
