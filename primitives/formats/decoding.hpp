// What the decoders of each format share. They throw Undecodable, to which ScanFile adds the file's name.
#pragma once

#include <optional>

#include "primitives/formats/levels.hpp"
#include "primitives/raster/image_file.hpp"

namespace linewise {

struct Undecodable {
  std::string why;       ///< Empty if the file is simply truncated or damaged.
  std::string how;       ///< It is damaged so, if that is known.
  bool in_part = false;  ///< It could be read anyway.
};

/// What is asked of a decoder, and what it finds besides the picture.
struct Decoding {
  bool in_colour = false;
  bool anyway = false;
  std::optional<std::string> damage;  ///< The first that was passed over.
  std::string doubt;                  ///< A warning about a picture that may well be whole.
  Levels levels;

  /// Some pixels are lost or wrong. Throws, unless the file is to be read anyway.
  void damaged(const std::string& how);
};

/// How a file is damaged that has less data than it promises.
inline constexpr const char* kEndsEarly = "its data ends early";

/// Throws if a header promises no pixels, or more than the limits allow.
void check_size(double width, double height);

/// Notes the pixels to an inch, across and down. If they are not `absolute`, only their ratio is known.
void set_resolution(Scan& scan, double across, double down, bool absolute = true);
/// Turns a scan that is stored in an Exif orientation, 1 to 8, the way that a viewer shows it.
void turn_upright(Scan& scan, int orientation);
/// Sets a row from bytes whose top bit is the leftmost pixel.
void put_packed_row(Bitmap& bits, int y, const uint8_t* bytes, bool ones_are_ink);

Scan decode_bmp(std::string_view bytes, Decoding& decoding);
Scan decode_jpeg(std::string_view bytes, Decoding& decoding);
Scan decode_jpeg2000(std::string_view bytes, Decoding& decoding);
Scan decode_png(std::string_view bytes, Decoding& decoding);
Scan decode_pnm(std::string_view bytes, Decoding& decoding);
Scan decode_webp(std::string_view bytes, Decoding& decoding);
/// How a JPEG is damaged; empty if it is whole. This is quicker than decoding it.
std::string jpeg_damage(std::string_view bytes);

/// Where the directory of each page starts. Thumbnails, overviews and masks are no pages.
std::vector<uint64_t> tiff_pages(std::string_view bytes);
Scan decode_tiff(std::string_view bytes, uint64_t directory, Decoding& decoding);

size_t pdf_pages(std::string_view bytes);
/// With no `dpi`, a scanned page is drawn at its own resolution and any other at 300.
Scan render_pdf(std::string_view bytes, size_t page, double dpi, Decoding& decoding);
/// None if the page is a scan.
std::vector<LayerWord> pdf_words(std::string_view bytes, size_t page, double dpi);

}  // namespace linewise
