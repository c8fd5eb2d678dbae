#pragma once

#include "primitives/raster/recipe.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// What a window shows, in the sheet's coordinates.
struct SecondLook {
  std::vector<Stroke> strokes;  ///< They name no cores.
  std::vector<Shape> blobs;     ///< Only those that the window's edge does not cut.
};

/// A part of the grey scan; of its ink, if that is asked for or is all that there is.
GreyImage window_of(const Sheet& sheet, int left, int top, int width, int height, bool of_ink);

/// What a recipe makes of the whole scan. Where it can, it works in bands, on every core.
Bitmap cook_sheet(const Sheet& sheet, const Recipe& recipe);

/// Binarises a window of the scan by a recipe, and vectorises it. With no steps, the sheet's own ink is taken.
SecondLook look_again(const Sheet& sheet, const Box& window, const Recipe& recipe);

}  // namespace linewise
