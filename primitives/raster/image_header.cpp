#include "primitives/raster/image_header.hpp"

#include <cstdint>
#include <optional>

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

/// The first two bytes of a tag's value in the first directory of a TIFF structure.
std::optional<size_t> tiff_tag(std::string_view tiff, size_t tag) {
  const bool big = tiff.starts_with("MM");
  const size_t directory = integer(tiff, 4, 4, big);
  for (size_t i = 0; i < integer(tiff, directory, 2, big); ++i) {
    const size_t entry = directory + 2 + 12 * i;
    if (integer(tiff, entry, 2, big) == tag) return integer(tiff, entry + 8, 2, big);
  }
  return std::nullopt;
}

int exif_orientation(std::string_view tiff) {
  constexpr size_t kOrientation = 0x112;
  const size_t value = tiff_tag(tiff, kOrientation).value_or(1);
  return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
}

ImageHeader inspect_jpeg(std::string_view bytes) {
  constexpr size_t kStartOfScan = 0xFFDA;
  constexpr size_t kExif = 0xFFE1;
  ImageHeader header{"JPEG"};
  size_t at = 2;
  while (at + 4 <= bytes.size() && bytes[at] == '\xFF' && integer(bytes, at, 2) != kStartOfScan) {
    const std::string_view payload = bytes.substr(at + 4, integer(bytes, at + 2, 2));
    if (integer(bytes, at, 2) == kExif && payload.starts_with("Exif\0\0"sv)) {
      header.orientation = exif_orientation(payload.substr(6));
    }
    at += bytes[at + 1] == '\xFF' ? 1 : 2 + integer(bytes, at + 2, 2);
  }
  header.truncated = bytes.find("\xFF\xD9", at) == std::string_view::npos;
  return header;
}

}  // namespace

ImageHeader inspect_image(std::string_view bytes) {
  constexpr size_t kTileWidth = 0x142;
  constexpr size_t kTiePoints = 33922;
  constexpr size_t kTransformation = 34264;
  if (bytes.starts_with("\x89PNG")) return {"PNG", bytes.rfind("IEND") == std::string_view::npos};
  if (bytes.starts_with("\xFF\xD8")) return inspect_jpeg(bytes);
  for (const auto magic : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (bytes.starts_with(magic))
      return {"TIFF", false, 1, tiff_tag(bytes, kTileWidth).has_value(),
              tiff_tag(bytes, kTiePoints) || tiff_tag(bytes, kTransformation)};
  }
  if (bytes.starts_with("BM")) return {"BMP"};
  if (bytes.size() > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7' &&
      " \t\r\n#"sv.find(bytes[2]) != std::string_view::npos) {
    return {"PNM"};
  }
  return {};
}

}  // namespace linewise
