#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// One bit a pixel, set for ink. Pixel x of a row is bit x % 64 of word x / 64; bits past the width are clear.
class Bitmap {
 public:
  Bitmap() = default;
  Bitmap(int width, int height)
      : width_(width), height_(height), stride_((width + 63) / 64), words_(stride_ * static_cast<size_t>(height)) {}

  int width() const { return width_; }
  int height() const { return height_; }
  std::span<uint64_t> row(int y) { return {words_.data() + stride_ * y, stride_}; }
  std::span<const uint64_t> row(int y) const { return {words_.data() + stride_ * y, stride_}; }

  /// Outside the image there is no ink.
  bool at(int x, int y) const {
    return static_cast<unsigned>(x) < static_cast<unsigned>(width_) &&
           static_cast<unsigned>(y) < static_cast<unsigned>(height_) &&
           ((words_[stride_ * y + (x >> 6)] >> (x & 63)) & 1U) != 0;
  }
  bool at(Point p) const { return p.x >= 0 && p.y >= 0 && p.x < width_ && p.y < height_ && at(int(p.x), int(p.y)); }

  /// Sets or clears the pixels [begin, end) of a row, as far as they are in the image.
  void fill(int y, int begin, int end, bool ink) {
    if (y < 0 || y >= height_) return;
    end = std::min(end, width_);
    for (int x = std::max(begin, 0); x < end;) {
      const int count = std::min(end - x, 64 - (x & 63));
      const uint64_t mask = (~uint64_t{0} >> (64 - count)) << (x & 63);
      uint64_t& word = words_[stride_ * y + (x >> 6)];
      word = ink ? word | mask : word & ~mask;
      x += count;
    }
  }

  /// How many ink pixels follow (x, y) in steps of (dx, dy), up to `limit`.
  int run_from(int x, int y, int dx, int dy, int limit) const {
    int count = 0;
    while (count < limit && at(x + dx * (count + 1), y + dy * (count + 1))) ++count;
    return count;
  }

 private:
  int width_ = 0;
  int height_ = 0;
  size_t stride_ = 0;
  std::vector<uint64_t> words_;
};

}  // namespace linewise
