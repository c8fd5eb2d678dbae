#pragma once

#include "primitives/colour/palette.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// What is printed in one colour.
struct Layer {
  std::string name;
  Bitmap bits;
  bool fill = false;
};

struct Separation {
  GreyImage lines;            ///< The line work as if on white paper, without the fills.
  Bitmap ink;                 ///< The same, binarised. The layers that are not fills share it out.
  std::vector<Layer> layers;  ///< One for each name in the palette, in order.
};

/// Of an image whose paper has been whitened. The palette may have up to 30 colours.
Separation separate_colours(const ColourImage& image, const Palette& palette);

}  // namespace linewise
