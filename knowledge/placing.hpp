// Placing a scan, with typed files read in any encoding. The work is done in primitives/geo.
#pragma once

#include "primitives/geo/placing.hpp"
#include "primitives/geo/side_files.hpp"

namespace linewise {

/// Throws Error for a bad file or an unknown system.
std::optional<Georeference> find_georeference(const PageSource& page, const Placing& placing);

/// The same for the first page of a file that is stored upright. It is `tagged` if it may have GeoTIFF tags.
std::optional<Georeference> find_georeference(const std::filesystem::path& image, bool tagged, const Placing& placing);

}  // namespace linewise
