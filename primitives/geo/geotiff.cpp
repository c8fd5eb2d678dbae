#include "primitives/geo/geotiff.hpp"

#include <fmt/core.h>
#include <geotiff/geo_normalize.h>
#include <geotiff/geovalues.h>
#include <geotiff/xtiffio.h>

#include <memory>
#include <vector>

#include "primitives/support/shared_library.hpp"

namespace linewise {
namespace {

const SharedLibrary& geotiff_library() {
  static const SharedLibrary library(LINEWISE_GEOTIFF, "libgeotiff.so.5", "libgeotiff5");
  return library;
}

#define GEOTIFF(function) LINEWISE_SYMBOL(geotiff_library(), function)

void silence(GTIF* /*keys*/, int /*level*/, const char* /*format*/, ...) {}

std::optional<Affine> affine_of(TIFF* tiff, GTIF* keys) {
  std::vector<ControlPoint> points;
  for (const Point pixel : {Point{0, 0}, Point{1000, 0}, Point{0, 1000}}) {
    Point world = pixel;
    if (GEOTIFF(GTIFImageToPCS)(keys, &world.x, &world.y) != 0) points.push_back({pixel, world});
  }
  uint16_t count = 0;
  const double* ties = nullptr;
  if (points.empty() && TIFFGetField(tiff, TIFFTAG_GEOTIEPOINTS, &count, &ties) != 0) {
    for (size_t i = 0; i + 6 <= count; i += 6) points.push_back({{ties[i], ties[i + 1]}, {ties[i + 3], ties[i + 4]}});
  }
  return fit_affine(points);
}

std::string crs_of(GTIF* keys) {
  const std::shared_ptr<GTIFDefn> system(GEOTIFF(GTIFAllocDefn)(), GEOTIFF(GTIFFreeDefn));
  if (GEOTIFF(GTIFGetDefn)(keys, system.get()) == 0) return "";
  const int code = system->Model == ModelTypeGeographic ? system->GCS : system->PCS;
  if (code > 0 && code != KvUserDefined) return fmt::format("EPSG:{}", code);
  const std::shared_ptr<char> text(GEOTIFF(GTIFGetProj4Defn)(system.get()), GEOTIFF(GTIFFreeMemory));
  std::string crs = text ? text.get() : "";
  if (crs.find("+proj") == std::string::npos) return "";
  // The string names only the ellipsoid, and on North American sheets the datum is worth a hundred metres.
  if (system->GCS == GCS_NAD27) crs += " +datum=NAD27";
  return crs;
}

}  // namespace

std::optional<Georeference> read_geotiff(const std::filesystem::path& path) {
  TIFFSetWarningHandler(nullptr);
  TIFFSetErrorHandler(nullptr);
  const std::unique_ptr<TIFF, void (*)(TIFF*)> tiff(GEOTIFF(XTIFFOpen)(path.c_str(), "r"), TIFFClose);
  if (!tiff) return std::nullopt;
  const std::shared_ptr<GTIF> keys(GEOTIFF(GTIFNewEx)(tiff.get(), silence, nullptr), GEOTIFF(GTIFFree));
  std::optional<Affine> to_world = keys ? affine_of(tiff.get(), keys.get()) : std::nullopt;
  if (!to_world) return std::nullopt;
  uint16_t raster = RasterPixelIsArea;
  GEOTIFF(GTIFKeyGetSHORT)(keys.get(), GTRasterTypeGeoKey, &raster, 0, 1);
  if (raster == RasterPixelIsPoint) to_world->origin = (*to_world)({-0.5, -0.5});
  return Georeference{*to_world, crs_of(keys.get()), "its GeoTIFF tags"};
}

}  // namespace linewise
