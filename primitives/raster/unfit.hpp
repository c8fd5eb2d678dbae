// Telling images that are no drawings, on which rules would work long and find nothing. Small ones always pass.
#pragma once

#include "primitives/raster/grey_image.hpp"
#include "primitives/raster/runs.hpp"

namespace linewise {

/// Much of it is broad areas of middle tone, where a drawing has paper. It must not have been levelled.
bool is_photograph(const GreyImage& grey);

/// It is crowded or evenly mottled all over, or all its ink is crumbs.
bool is_noise(const Bitmap& ink, const Runs& runs);

/// Next to none of it is paper.
bool is_all_dark(const Bitmap& ink);

}  // namespace linewise
