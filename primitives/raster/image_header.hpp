#pragma once

#include <string>
#include <string_view>

namespace linewise {

/// What must be known about an image file that Leptonica does not report.
struct ImageHeader {
  std::string format;          ///< "PNG", "JPEG", "TIFF", "BMP" or "PNM"; empty for anything else.
  bool truncated = false;      ///< The file ends early, in a format whose decoder would pass over that.
  int orientation = 1;         ///< A JPEG's Exif orientation, 1 to 8. Leptonica applies a TIFF's own.
  bool tiled = false;          ///< A TIFF in tiles, which Leptonica cannot read.
  bool georeferenced = false;  ///< A TIFF with GeoTIFF tags.
};

ImageHeader inspect_image(std::string_view bytes);

}  // namespace linewise
