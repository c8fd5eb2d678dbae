// What can be told of an image file without decoding it.
#pragma once

#include <string_view>

namespace linewise {

/// "PNG", "JPEG", "TIFF", "BMP", "PNM" or "PDF", from a file's first bytes; empty for anything else.
std::string_view format_of(std::string_view bytes);

/// 1 to 8, from the TIFF structure that Exif data is.
int exif_orientation(std::string_view exif);

struct PictureHeader {
  double width = 0;
  double height = 0;
  int orientation = 1;
  bool truncated = false;  ///< The file ends early, which the decoder would pass over.
};

/// Of a JPEG or a BMP.
PictureHeader picture_header(std::string_view bytes);

}  // namespace linewise
