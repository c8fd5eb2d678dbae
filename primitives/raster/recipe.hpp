#pragma once

#include <optional>
#include <vector>

#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// One operation on a grey image. Sizes are in pixels, and darkness runs from 0 to 1.
struct RecipeStep {
  /// From Threshold on they give two levels.
  enum class Kind : uint8_t { Sharpen, Median, Smooth, Threshold, Hysteresis, Bernsen, Sauvola };
  Kind kind = Kind::Sharpen;
  double first = 0;   ///< The passes, the size, or the (lower) darkness.
  double second = 0;  ///< The upper darkness, Bernsen's least contrast, or Sauvola's factor.
};
using Recipe = std::vector<RecipeStep>;

/// Runs the steps in order. If the last leaves grey, the image is binarised as a whole sheet is.
Bitmap cook(GreyImage grey, const Recipe& recipe);

/// How far from a pixel the steps look to decide about it; nothing if they may look anywhere.
std::optional<int> reach_of(const Recipe& recipe);

}  // namespace linewise
