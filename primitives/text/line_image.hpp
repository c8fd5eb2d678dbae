#pragma once

#include <span>

#include "primitives/raster/sheet.hpp"
#include "primitives/text/cells.hpp"

namespace linewise {

/// How a row is drawn for Tesseract.
struct Rendering {
  double height = 24;  ///< Of capitals, in a line image 48 pixels high.
  double stretch = 1;  ///< Of widths.
  double spacing = 0;  ///< If positive, cells are set this many heights apart, whatever their own spacing.
};

/// Draws some cells of a row, level and black on white, from the sheet's grey image. No other ink is drawn.
GreyImage draw_cells(const Sheet& sheet, const LevelRow& row, std::span<const LevelRow::Cell* const> cells,
                     const Rendering& rendering);

}  // namespace linewise
