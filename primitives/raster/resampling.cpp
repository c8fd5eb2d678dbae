#include "primitives/raster/resampling.hpp"

#include <array>
#include <bit>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr size_t kRowsAtOnce = 64;

/// The first of the four pixels that make one of an enlarged picture, and their weights on a Catmull-Rom spline.
struct Taps {
  int first = 0;
  std::array<float, 4> weights{};

  Taps(int pixel, int times) {
    const float at = (float(pixel) + 0.5F) / float(times) - 0.5F;
    first = static_cast<int>(std::floor(at)) - 1;
    const float t = at - std::floor(at);
    weights = {t * (-1 + t * (2 - t)) / 2, 1 + t * t * (3 * t - 5) / 2, t * (1 + t * (4 - 3 * t)) / 2,
               t * t * (t - 1) / 2};
  }
};

}  // namespace

GreyImage halved(const GreyImage& grey) {
  GreyImage half((grey.width() + 1) / 2, (grey.height() + 1) / 2);
  const std::vector<uint8_t> paper(grey.width(), 255);
  parallel_blocks(half.height(), kRowsAtOnce, [&](size_t begin, size_t end) {
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const uint8_t* const upper = grey.row(2 * y).data();
      const uint8_t* const lower = 2 * y + 1 < grey.height() ? grey.row(2 * y + 1).data() : paper.data();
      uint8_t* const to = half.row(y).data();
      const int pairs = grey.width() / 2;
      for (int x = 0; x < pairs; ++x)
        to[x] = (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1] + 2) / 4;
      if (pairs < half.width()) to[pairs] = (upper[2 * pairs] + lower[2 * pairs] + 2 * 255 + 2) / 4;
    }
  });
  return half;
}

GreyImage halved(const Bitmap& ink) {
  GreyImage half((ink.width() + 1) / 2, (ink.height() + 1) / 2);
  parallel_blocks(half.height(), kRowsAtOnce, [&](size_t begin, size_t end) {
    for (int y = 2 * static_cast<int>(begin); y < std::min(2 * static_cast<int>(end), ink.height()); ++y) {
      for (size_t i = 0; i < ink.row(y).size(); ++i) {
        for (uint64_t word = ink.row(y)[i]; word != 0; word &= word - 1) {
          uint8_t& level = half.row(y / 2)[(64 * i + std::countr_zero(word)) / 2];
          level = std::max(level - 64, 0);
        }
      }
    }
  });
  return half;
}

GreyImage enlarged(const GreyImage& grey, int times) {
  GreyImage large(grey.width() * times, grey.height() * times);
  std::vector<Taps> columns;
  columns.reserve(large.width());
  for (int x = 0; x < large.width(); ++x) columns.emplace_back(x, times);
  parallel_blocks(large.height(), kRowsAtOnce, [&](size_t begin, size_t end) {
    constexpr int kBeyond = 2;
    std::vector<float> line(grey.width() + 2 * kBeyond);
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const Taps rows(y, times);
      std::fill(line.begin(), line.end(), 0.0F);
      for (int k = 0; k < 4; ++k) {
        for (size_t x = 0; x < line.size(); ++x)
          line[x] += rows.weights[k] * float(grey.at(int(x) - kBeyond, rows.first + k));
      }
      for (int x = 0; x < large.width(); ++x) {
        float level = 0.5F;
        for (int k = 0; k < 4; ++k) level += columns[x].weights[k] * line[columns[x].first + kBeyond + k];
        large.row(y)[x] = static_cast<uint8_t>(std::clamp(level, 0.0F, 255.0F));
      }
    }
  });
  return large;
}

GreyImage as_grey(const Bitmap& ink) {
  GreyImage grey(ink.width(), ink.height());
  for (int y = 0; y < ink.height(); ++y) {
    for (int x = 0; x < ink.width(); ++x) grey.row(y)[x] = ink.at(x, y) ? 0 : 255;
  }
  return grey;
}

}  // namespace linewise
