// Finds out where a scan lies on the earth, from the files beside it or the user's own.
#pragma once

#include <filesystem>
#include <vector>

#include "primitives/geo/georeference.hpp"

namespace linewise {

struct Placing {
  bool pixels = false;            ///< Leave it unplaced, whatever the files say.
  std::filesystem::path control;  ///< Control points, as CSV or as QGIS saves them.
  std::string crs;                ///< In place of the one that the files name.
  std::string target;             ///< The system for results, if not that one.
};

/// By control points, else a world file, else GeoTIFF tags if the image is `tagged`. Throws Error for a bad file or
/// an unknown system.
std::optional<Georeference> find_georeference(const std::filesystem::path& image, bool tagged, const Placing& placing);

/// Those beside an image that `find_georeference` would read.
std::vector<std::filesystem::path> placing_files(const std::filesystem::path& image);

}  // namespace linewise
