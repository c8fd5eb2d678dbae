#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace linewise {

/// One byte a pixel: 0 is black and 255 white.
class GreyImage {
 public:
  GreyImage() = default;
  GreyImage(int width, int height, uint8_t level = 255)
      : width_(width), height_(height), pixels_(static_cast<size_t>(width) * height, level) {}

  int width() const { return width_; }
  int height() const { return height_; }
  bool empty() const { return pixels_.empty(); }
  std::span<uint8_t> row(int y) { return {pixels_.data() + static_cast<size_t>(width_) * y, size_t(width_)}; }
  std::span<const uint8_t> row(int y) const {
    return {pixels_.data() + static_cast<size_t>(width_) * y, size_t(width_)};
  }

  /// Outside the image it is white.
  uint8_t at(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_ ? row(y)[x] : 255; }

 private:
  int width_ = 0;
  int height_ = 0;
  std::vector<uint8_t> pixels_;
};

}  // namespace linewise
