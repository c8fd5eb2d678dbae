// Operations on whole bitmaps, 64 pixels at a time. Distances are in pixels.
#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// Of two bitmaps of one size, the first with each word replaced by `combine(word, other)`.
template <class Combine>
Bitmap combined(Bitmap a, const Bitmap& b, const Combine& combine) {
  for (int y = 0; y < a.height(); ++y)
    std::transform(a.row(y).begin(), a.row(y).end(), b.row(y).begin(), a.row(y).begin(), combine);
  return a;
}

Bitmap inverted(Bitmap bits);

/// By a disc of this radius, of at most 2,000.
Bitmap dilated(const Bitmap& bits, double radius);
/// Beyond the bitmap's edge all counts as set.
Bitmap eroded(const Bitmap& bits, double radius);

/// Fills polygons, and draws everything else with a round pen, if `width` is above zero also the polygons' edges.
void paint_shape(Bitmap& bits, const Shape& shape, double width);

}  // namespace linewise
