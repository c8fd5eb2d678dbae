// What has to be known of a PDF before and after GDAL is asked for its place.
#pragma once

#include "primitives/geo/gdal_info.hpp"

namespace linewise {

/// Whether it has the keys by which ISO 32000 or the OGC place a page, or may hide them.
bool may_be_geopdf(std::string_view bytes);

/// A page is drawn as it is cropped, and GDAL counts over its whole medium, here of `size` pixels. Throws Error.
Affine drawn_to_medium(const PageSource& page, Point size);

}  // namespace linewise
