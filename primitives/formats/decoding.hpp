// What the decoders of each format share. They throw Undecodable, to which ScanFile adds the file's name.
#pragma once

#include "primitives/raster/image_file.hpp"

namespace linewise {

struct Undecodable {
  std::string why;  ///< Empty if the file is simply truncated or damaged.
};

/// Throws if a header promises no pixels, or more than the limits allow.
void check_size(double width, double height);

/// Fills a scan from rows of bytes, with transparent parts white.
class ScanBuilder {
 public:
  ScanBuilder(size_t width, size_t height, bool in_colour);

  /// Each pixel is grey; grey and alpha; red, green and blue; or those and alpha.
  void put_row(int y, const uint8_t* pixels, int channels, bool premultiplied = false);

  Scan scan;
};

/// Notes the pixels to an inch, across and down. If they are not `absolute`, only their ratio is known.
void set_resolution(Scan& scan, double across, double down, bool absolute = true);
/// Turns a scan that is stored in an Exif orientation, 1 to 8, the way that a viewer shows it.
void turn_upright(Scan& scan, int orientation);
/// Sets a row from bytes whose top bit is the leftmost pixel.
void put_packed_row(Bitmap& bits, int y, const uint8_t* bytes, bool ones_are_ink);

Scan decode_png(std::string_view bytes, bool in_colour);
Scan decode_pnm(std::string_view bytes, bool in_colour);
/// JPEG and BMP.
Scan decode_by_leptonica(std::string_view bytes, bool in_colour);

/// Where the directory of each page starts. Thumbnails, overviews and masks are no pages.
std::vector<uint64_t> tiff_pages(std::string_view bytes);
Scan decode_tiff(std::string_view bytes, uint64_t directory, bool in_colour);

size_t pdf_pages(std::string_view bytes);
/// With no `dpi`, a scanned page is drawn at its own resolution and any other at 300.
Scan render_pdf(std::string_view bytes, size_t page, double dpi, bool in_colour);
/// None if the page is a scan.
std::vector<LayerWord> pdf_words(std::string_view bytes, size_t page, double dpi);

}  // namespace linewise
