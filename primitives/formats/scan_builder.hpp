#pragma once

#include "primitives/raster/image_file.hpp"

namespace linewise {

/// Fills a scan from rows of bytes. Rows that are never put are white.
class ScanBuilder {
 public:
  /// Throws Undecodable if the size is beyond the limits.
  ScanBuilder(size_t width, size_t height, bool in_colour);

  /// Each pixel is grey; grey and alpha; red, green and blue; or those and alpha.
  void put_row(int y, const uint8_t* pixels, int channels, bool premultiplied = false);
  /// Each pixel is what cyan, magenta, yellow and black leave of the light, and then perhaps alpha.
  void put_inked_row(int y, const uint8_t* pixels, bool alpha = false);
  /// The scan, with transparent parts white, its lines visible on them, and its levels not all dark.
  Scan finish();

 private:
  Scan scan_;
  GreyImage alpha_;  ///< Empty while every pixel is opaque.
  std::vector<uint8_t> row_;
};

}  // namespace linewise
