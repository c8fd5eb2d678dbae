#pragma once

#include <filesystem>

#include "primitives/geo/georeference.hpp"

namespace linewise {

/// What a TIFF's GeoTIFF tags say; nothing for any other file.
std::optional<Georeference> read_geotiff(const std::filesystem::path& path);

}  // namespace linewise
