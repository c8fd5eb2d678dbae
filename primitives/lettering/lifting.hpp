#pragma once

#include "primitives/raster/bitmap.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

/// Takes the characters of some rows out of `ink`, and returns them. A line that runs through a row stays whole.
Bitmap lift_rows(Bitmap& ink, const std::vector<RowPlace>& rows);

}  // namespace linewise
