#pragma once

#include <filesystem>
#include <string>

#include "primitives/colour/palette.hpp"
#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// A decoded image. A two-level file stays packed in `bits`; any other is in `grey`.
struct Scan {
  Bitmap bits;
  GreyImage grey;
  double dpi = 0;              ///< As the file claims; zero if it does not say.
  ColourImage colour;          ///< Beside `grey`, if it was asked for and the file has it.
  bool georeferenced = false;  ///< The file has GeoTIFF tags.
};

/// Decodes PNG, JPEG, TIFF, BMP or PNM, told apart by content. Throws Error for anything else or a damaged file.
Scan read_scan(const std::filesystem::path& path, bool in_colour = false);

std::string encode_jpeg(const GreyImage& image);
std::string encode_png(const Bitmap& image);

}  // namespace linewise
