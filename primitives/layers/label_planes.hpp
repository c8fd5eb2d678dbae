#pragma once

#include "primitives/layers/training.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// The pixels of a crop that are known to be of one class, and those that are known not to be.
struct LabelPlanes {
  LabelPlanes(const LabelledCrop& crop, const std::string& name);

  Bitmap yes;
  Bitmap no;
};

/// Whether a label is the middle of a line.
bool is_middle_line(const LayerLabel& label);

}  // namespace linewise
