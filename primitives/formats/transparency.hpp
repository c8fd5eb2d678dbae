#pragma once

#include "primitives/raster/image_file.hpp"

namespace linewise {

/// Given a picture that has been laid on white, and its alpha: if it was drawn for a dark ground, makes its lines dark.
void show_light_lines(Scan& scan, const GreyImage& alpha);

}  // namespace linewise
