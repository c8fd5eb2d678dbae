#pragma once

#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// Each pixel is the mean of a square of four. An odd side is filled up with paper.
GreyImage halved(const GreyImage& grey);
GreyImage halved(const Bitmap& ink);

/// So many times as wide and high, by cubic interpolation.
GreyImage enlarged(const GreyImage& grey, int times);

GreyImage as_grey(const Bitmap& ink);

}  // namespace linewise
