// The connected pieces of a bitmap. Pixels hang together through their sides.
#pragma once

#include <functional>

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/runs.hpp"

namespace linewise {

Bitmap pieces_where(const Bitmap& bits, const std::function<bool(const Component&)>& wanted);

/// Those that have a pixel of `seeds`, a bitmap of the same size.
Bitmap pieces_touching(const Bitmap& bits, const Bitmap& seeds);

/// Those of which more than this share lies in `other`, a bitmap of the same size.
Bitmap pieces_mostly_in(const Bitmap& bits, const Bitmap& other, double share);

/// Each as a valid polygon with its holes, in reading order, after growing it by `margin` pixels (at most 100).
std::vector<Shape> piece_outlines(const Bitmap& bits, double margin);

}  // namespace linewise
