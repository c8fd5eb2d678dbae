#pragma once

#include <filesystem>
#include <string>

#include "primitives/colour/palette.hpp"
#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

// A0 at 600 dpi is 558 megapixels, and 28,087 px long.
inline constexpr double kMostPixels = 2.5e9;
inline constexpr double kLongestSide = 250'000;
inline constexpr size_t kMostPages = 10'000;

/// A word of a PDF's text layer. It may be hidden, or not say what is drawn.
struct LayerWord {
  Box box;  ///< In pixels. It is as high as its font, and upright even if the word is not.
  std::string text;
};

/// A decoded image. A two-level file stays packed in `bits`; any other is in `grey`.
struct Scan {
  Bitmap bits;
  GreyImage grey;
  double dpi = 0;              ///< Across, as the file claims; zero if it does not say.
  ColourImage colour;          ///< Beside `grey`, if it was asked for and the file has it.
  bool georeferenced = false;  ///< The page has GeoTIFF tags.
  double aspect = 1;           ///< A pixel's height over its width, as the file claims.
  int orientation = 1;         ///< The Exif or TIFF orientation, 1 to 8, by which it was turned upright.
  std::string warning;         ///< Why part of the drawing may be missing or wrong; empty if there is no reason.
};

/// A PNG, JPEG, JPEG 2000, WebP, TIFF, BMP, PNM or PDF file, told apart by content. It throws Error for anything else,
/// for a damaged file, and for one whose header is beyond the limits.
class ScanFile {
 public:
  /// "-" is standard input.
  explicit ScanFile(const std::filesystem::path& path);

  size_t pages() const { return pages_; }
  std::string_view bytes() const { return bytes_; }
  /// Where the directory of a TIFF's page starts. It is zero for other formats, and if there is no such page.
  uint64_t directory(size_t page) const {
    return page >= 1 && page <= directories_.size() ? directories_[page - 1] : 0;
  }
  /// Pages count from 1. `dpi` is that at which a PDF is drawn; zero to choose. With `anyway`, what is there of a
  /// damaged page is read, and the scan has a warning.
  Scan read(size_t page = 1, bool in_colour = false, double dpi = 0, bool anyway = false) const;
  /// The words of a PDF's page that was drawn at `dpi`, in the order in which they are drawn. There are none if the
  /// page is a scan, whose words are another program's guesses, or if they cannot be had.
  std::vector<LayerWord> text_layer(size_t page, double dpi) const;

 private:
  [[noreturn]] void fail(const std::string& why, size_t page = 0) const;

  std::string name_;
  std::string bytes_;
  size_t pages_ = 1;
  std::vector<uint64_t> directories_;  ///< Of a TIFF's pages.
};

/// The first page.
Scan read_scan(const std::filesystem::path& path, bool in_colour = false);
/// From rows of one to four bytes a pixel: grey; grey and alpha; red, green and blue; or those and alpha. Throws Error.
Scan scan_of_pixels(const uint8_t* pixels, size_t width, size_t height, int channels);
/// Whether a file starts like a scan, or is named like one.
bool is_scan_file(const std::filesystem::path& path);

std::string encode_jpeg(const GreyImage& image);
std::string encode_png(const Bitmap& image);
std::string encode_png(const GreyImage& image);
/// It is grey if only the first plane has pixels.
std::string encode_png(const ColourImage& image);
/// A PNG that has this colour where the bitmap is set, and is clear elsewhere.
std::string encode_stencil(const Bitmap& image, Rgb colour);

}  // namespace linewise
