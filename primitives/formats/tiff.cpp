// A TIFF's pages and their tags.
#include <fmt/core.h>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/tiff_file.hpp"

namespace linewise {
namespace {

bool is_tiff_page(const TiffFile& file) {
  return (file.field<uint32_t>(TIFFTAG_SUBFILETYPE) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0;
}

/// A thumbnail may keep the picture itself in a directory below its own.
std::optional<uint64_t> page_below(const TiffFile& file) {
  constexpr uint16_t kMostTried = 8;
  uint16_t count = 0;
  const uint64_t* directories = nullptr;
  if (TIFFGetField(file.get(), TIFFTAG_SUBIFD, &count, &directories) == 0) return std::nullopt;
  const TiffFile other(file.bytes());
  for (const uint64_t directory : std::span(directories, std::min(count, kMostTried))) {
    if (TIFFSetSubDirectory(other.get(), directory) == 0) return 0;
    if (is_tiff_page(other)) return directory;
  }
  return std::nullopt;
}

bool has_geotiff_tags(const TiffFile& file) {
  constexpr uint32_t kPixelScale = 33550;
  constexpr uint32_t kTiePoints = 33922;
  constexpr uint32_t kTransformation = 34264;
  constexpr uint32_t kGeoKeys = 34735;
  return file.has_foreign_tag(kPixelScale) || file.has_foreign_tag(kTiePoints) ||
         file.has_foreign_tag(kTransformation) || file.has_foreign_tag(kGeoKeys);
}

}  // namespace

// A directory that cannot be read still counts, so that its page is reported and not passed over. If there is nothing
// but thumbnails, the largest is the page.
std::vector<uint64_t> tiff_pages(std::string_view bytes) {
  const TiffFile file(bytes);
  std::vector<uint64_t> found;
  uint64_t largest = TIFFCurrentDirOffset(file.get());
  uint32_t widest = 0;
  for (size_t seen = 0; seen <= 20 * kMostPages && found.size() <= kMostPages; ++seen) {
    const uint64_t directory = TIFFCurrentDirOffset(file.get());
    if (const auto page = is_tiff_page(file) ? directory : page_below(file)) found.push_back(*page);
    if (const auto width = file.field<uint32_t>(TIFFTAG_IMAGEWIDTH); width > widest) {
      widest = width;
      largest = directory;
    }
    if (TIFFLastDirectory(file.get()) != 0) break;
    if (TIFFReadDirectory(file.get()) != 0) continue;
    found.push_back(0);
    break;
  }
  return found.empty() ? std::vector{largest} : found;
}

Scan decode_tiff(std::string_view bytes, uint64_t directory, Decoding& decoding) {
  TiffFile file(bytes);
  if (directory == 0 || TIFFSetSubDirectory(file.get(), directory) == 0) throw Undecodable{};
  check_size(file.field<uint32_t>(TIFFTAG_IMAGEWIDTH), file.field<uint32_t>(TIFFTAG_IMAGELENGTH));
  if (const auto compression = file.field<uint16_t>(TIFFTAG_COMPRESSION); TIFFIsCODECConfigured(compression) == 0)
    throw Undecodable{
        fmt::format("its compression, number {}, is not one that libtiff knows; save it with LZW or G4", compression)};
  Scan scan = read_tiff_pixels(file, decoding);
  const auto unit = file.field<uint16_t>(TIFFTAG_RESOLUTIONUNIT);
  const double inch = unit == RESUNIT_CENTIMETER ? 2.54 : 1;
  set_resolution(scan, inch * file.field<float>(TIFFTAG_XRESOLUTION), inch * file.field<float>(TIFFTAG_YRESOLUTION),
                 unit != RESUNIT_NONE);
  turn_upright(scan, file.field<uint16_t>(TIFFTAG_ORIENTATION));
  scan.georeferenced = has_geotiff_tags(file);
  return scan;
}

}  // namespace linewise
