#pragma once

#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// Closes gaps of up to `reach` pixels (at most 1,000) between the ends of lines, by tensor voting.
Bitmap gaps_voted_shut(const Bitmap& bits, double reach);

}  // namespace linewise
