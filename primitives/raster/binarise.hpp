#pragma once

#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// Divides out uneven light, so that paper is close to 255 everywhere and ink keeps its contrast.
void level_paper(GreyImage& grey);
/// The same, with the light measured on another image of its size.
void level_paper(GreyImage& grey, const GreyImage& guide);

/// Finds the ink of a levelled image. Each stroke is cut at half its own darkness, so a faint line keeps its true
/// width beside a black one.
Bitmap binarise(const GreyImage& levelled);

}  // namespace linewise
