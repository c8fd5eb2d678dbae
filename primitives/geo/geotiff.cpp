#include "primitives/geo/geotiff.hpp"

#include "primitives/geo/gdal_info.hpp"
#include "primitives/raster/image_file.hpp"
#include "primitives/support/error.hpp"

namespace linewise {

std::optional<Georeference> read_geotiff(const std::filesystem::path& path) {
  std::optional<ScanFile> file;
  try {
    file.emplace(path);
  } catch (const Error&) {
    return std::nullopt;
  }
  if (file->directory(1) == 0) return std::nullopt;
  // Without the path, GDAL sees no side file.
  const GdalPlace place = ask_gdal({"", file->bytes()});
  const std::optional<Affine> to_world = place.to_world ? place.to_world : fit_affine(place.points);
  return to_world ? std::optional(Georeference{*to_world, place.crs, "its GeoTIFF tags"}) : std::nullopt;
}

}  // namespace linewise
