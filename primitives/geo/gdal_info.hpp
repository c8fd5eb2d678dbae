// GDAL is the reference for what tags and side files say of a scan's place. Its program `gdalinfo` is asked: as a
// library it would bring a hundred others into the process, and change libtiff's settings.
#pragma once

#include <filesystem>
#include <vector>

#include "primitives/geo/georeference.hpp"

namespace linewise {

/// A page of an image file.
struct PageSource {
  std::filesystem::path path;  ///< Empty or "-" if there are only the bytes.
  std::string_view bytes;      ///< May be left out if it is a TIFF with a path.
  size_t page = 1;
  uint64_t directory = 0;  ///< Of a TIFF's page.
  bool tagged = false;     ///< The page has GeoTIFF tags.
  Point size;              ///< In pixels, as a viewer shows it. Zero if it is not known.
  int orientation = 1;     ///< As Exif numbers them.
  double dpi = 0;          ///< At which a PDF was drawn.

  std::string name() const { return path.empty() || path == "-" ? "standard input" : path.string(); }
  /// From the pixels that a viewer shows to those that are stored, which GDAL counts in.
  Affine to_stored() const;
};

/// In the pixels that are stored, or for a PDF in those that were drawn.
struct GdalPlace {
  std::optional<Affine> to_world;
  std::vector<ControlPoint> points;  ///< If it has these instead.
  std::string crs;
};

/// Whether the file itself has the marks of a place. It is quick.
bool may_hold_place(const PageSource& page);

/// Throws Error if `gdalinfo` is missing or cannot open the file.
GdalPlace ask_gdal(const PageSource& page);

}  // namespace linewise
