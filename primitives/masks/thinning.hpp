#pragma once

#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// Wears every piece down to lines one pixel wide, keeping its ends and holes, by Guo and Hall's method.
Bitmap thinned(Bitmap bits);

}  // namespace linewise
