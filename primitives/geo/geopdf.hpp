// What has to be known of a PDF before and after GDAL is asked for its place.
#pragma once

#include "primitives/geo/gdal_info.hpp"

namespace linewise {

/// Whether the page has the entries by which ISO 32000 or the OGC place one.
bool is_geopdf(const PageSource& page);

/// GDAL misplaces a page that is shown turned. This is the file with the page not turned; nothing if it is so already.
std::optional<std::string> with_page_unturned(const PageSource& page);

/// A page is drawn as it is cropped and turned. GDAL counts over its whole unturned medium, here of `size` pixels.
Affine drawn_to_medium(const PageSource& page, Point size);

}  // namespace linewise
