// What can be told of an image file without decoding it.
#pragma once

#include <string_view>

namespace linewise {

/// "PNG", "JPEG", "JPEG 2000", "WebP", "TIFF", "BMP", "PNM" or "PDF", from a file's first bytes; empty for anything
/// else.
std::string_view format_of(std::string_view bytes);

/// 1 to 8, from the TIFF structure that Exif data is.
int exif_orientation(std::string_view exif);

/// The unsigned integer of `size` bytes at `at`; zero past the end.
size_t integer_at(std::string_view bytes, size_t at, size_t size, bool big_endian = true);

}  // namespace linewise
