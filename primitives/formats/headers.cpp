#include "primitives/formats/headers.hpp"

#include <cmath>
#include <cstdint>

namespace linewise {
namespace {

using namespace std::string_view_literals;

/// The unsigned integer of `size` bytes at `at`; zero past the end.
size_t integer(std::string_view bytes, size_t at, size_t size, bool big_endian = true) {
  if (at + size > bytes.size()) return 0;
  size_t value = 0;
  for (size_t i = 0; i < size; ++i)
    value = value << 8 | static_cast<uint8_t>(bytes[at + (big_endian ? i : size - 1 - i)]);
  return value;
}

PictureHeader jpeg_header(std::string_view bytes) {
  constexpr size_t kStartOfScan = 0xFFDA;
  constexpr size_t kExif = 0xFFE1;
  PictureHeader header;
  size_t at = 2;
  while (at + 4 <= bytes.size() && integer(bytes, at, 2) != kStartOfScan) {
    const size_t marker = integer(bytes, at, 2);
    if (marker < 0xFF01 || marker == 0xFFFF) {
      ++at;
      continue;
    }
    const std::string_view payload = bytes.substr(at + 4, integer(bytes, at + 2, 2));
    if (marker == kExif && payload.starts_with("Exif\0\0"sv)) header.orientation = exif_orientation(payload.substr(6));
    if (marker >> 4 == 0xFFC && marker != 0xFFC4 && marker != 0xFFC8 && marker != 0xFFCC) {
      header.height = double(integer(payload, 1, 2));
      header.width = double(integer(payload, 3, 2));
    }
    at += 2 + integer(bytes, at + 2, 2);
  }
  header.truncated = bytes.find("\xFF\xD9", at) == std::string_view::npos;
  return header;
}

}  // namespace

std::string_view format_of(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return "PNG";
  if (bytes.starts_with("\xFF\xD8")) return "JPEG";
  for (const auto magic : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (bytes.starts_with(magic)) return "TIFF";
  }
  if (bytes.starts_with("BM")) return "BMP";
  if (bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7' &&
      " \t\r\n#"sv.find(bytes[2]) != std::string_view::npos)
    return "PNM";
  return bytes.substr(0, 1024).find("%PDF-") != std::string_view::npos ? "PDF" : "";
}

int exif_orientation(std::string_view exif) {
  constexpr size_t kOrientation = 0x112;
  const bool big = exif.starts_with("MM");
  const size_t directory = integer(exif, 4, 4, big);
  for (size_t i = 0; i < integer(exif, directory, 2, big); ++i) {
    const size_t entry = directory + 2 + 12 * i;
    const size_t value = integer(exif, entry + 8, 2, big);
    if (integer(exif, entry, 2, big) == kOrientation && value >= 1 && value <= 8) return static_cast<int>(value);
  }
  return 1;
}

PictureHeader picture_header(std::string_view bytes) {
  if (!bytes.starts_with("BM")) return jpeg_header(bytes);
  const auto side = [&](size_t at) { return std::abs(double(static_cast<int32_t>(integer(bytes, at, 4, false)))); };
  return {side(18), side(22)};
}

}  // namespace linewise
