// What a model of layers makes of a window of the sheet.
#pragma once

#include "tools/teach/painted_sheet.hpp"

namespace linewise {

struct LayerPreview {
  Box window;
  std::vector<std::string> classes;
  std::string pixels;       ///< A byte each, row by row: 0 for no class, or else 1 and the class's place in `classes`.
  std::vector<Box> unsure;  ///< Places without a stroke, the least sure first.
};

/// Of a `view` of more than a megapixel, only so much is classified: round the last stroke, or else the middle.
LayerPreview preview_layers(const LayerModel& model, const PaintedSheet& sheet, const Box& view,
                            const std::vector<BrushStroke>& strokes);

}  // namespace linewise
