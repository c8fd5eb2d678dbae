#include "primitives/formats/headers.hpp"

#include <cstdint>

namespace linewise {

using namespace std::string_view_literals;

size_t integer_at(std::string_view bytes, size_t at, size_t size, bool big_endian) {
  if (at + size > bytes.size()) return 0;
  size_t value = 0;
  for (size_t i = 0; i < size; ++i)
    value = value << 8 | static_cast<uint8_t>(bytes[at + (big_endian ? i : size - 1 - i)]);
  return value;
}

std::string_view format_of(std::string_view bytes) {
  if (bytes.starts_with("\x89PNG")) return "PNG";
  if (bytes.starts_with("\xFF\xD8")) return "JPEG";
  if (bytes.starts_with("\0\0\0\x0CjP  "sv) || bytes.starts_with("\xFF\x4F\xFF\x51")) return "JPEG 2000";
  if (bytes.starts_with("RIFF") && bytes.size() >= 12 && bytes.substr(8, 4) == "WEBP") return "WebP";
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
  if (exif.starts_with("Exif\0\0"sv)) exif.remove_prefix(6);
  const bool big = exif.starts_with("MM");
  const size_t directory = integer_at(exif, 4, 4, big);
  for (size_t i = 0; i < integer_at(exif, directory, 2, big); ++i) {
    const size_t entry = directory + 2 + 12 * i;
    const size_t value = integer_at(exif, entry + 8, 2, big);
    if (integer_at(exif, entry, 2, big) == kOrientation && value >= 1 && value <= 8) return static_cast<int>(value);
  }
  return 1;
}

}  // namespace linewise
