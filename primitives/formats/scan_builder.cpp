#include "primitives/formats/scan_builder.hpp"

#include <cstring>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/transparency.hpp"

namespace linewise {

ScanBuilder::ScanBuilder(size_t width, size_t height, bool in_colour) {
  check_size(double(width), double(height));
  scan_.grey = GreyImage(static_cast<int>(width), static_cast<int>(height));
  if (in_colour) scan_.colour.fill(scan_.grey);
}

void ScanBuilder::put_row(int y, const uint8_t* pixels, int channels, bool premultiplied) {
  const std::span<uint8_t> grey = scan_.grey.row(y);
  const bool in_colour = !scan_.colour[0].empty();
  if (channels == 1 && !in_colour) {
    std::memcpy(grey.data(), pixels, grey.size());
    return;
  }
  for (size_t x = 0; x < grey.size(); ++x, pixels += channels) {
    std::array<int, 3> own{pixels[0], pixels[channels > 2 ? 1 : 0], pixels[channels > 2 ? 2 : 0]};
    if (const int alpha = channels % 2 == 0 ? pixels[channels - 1] : 255; alpha < 255) {
      if (alpha_.empty()) alpha_ = GreyImage(scan_.grey.width(), scan_.grey.height());
      alpha_.row(y)[x] = static_cast<uint8_t>(alpha);
      for (int& level : own) level = std::min(255, (premultiplied ? level : (level * alpha + 127) / 255) + 255 - alpha);
    }
    grey[x] = static_cast<uint8_t>((3 * own[0] + 5 * own[1] + 2 * own[2] + 5) / 10);
    for (size_t k = 0; in_colour && k < 3; ++k) scan_.colour[k].row(y)[x] = static_cast<uint8_t>(own[k]);
  }
}

void ScanBuilder::put_inked_row(int y, const uint8_t* pixels, bool alpha) {
  row_.resize(size_t{4} * scan_.grey.width());
  for (size_t at = 0; at < row_.size(); at += 4, pixels += alpha ? 5 : 4) {
    for (size_t k = 0; k < 3; ++k) row_[at + k] = static_cast<uint8_t>(pixels[k] * pixels[3] / 255);
    row_[at + 3] = alpha ? pixels[4] : 255;
  }
  put_row(y, row_.data(), 4);
}

Scan ScanBuilder::finish() {
  if (!alpha_.empty()) show_light_lines(scan_, alpha_);
  stretch_dark_levels(scan_);
  return std::move(scan_);
}

}  // namespace linewise
