#include "primitives/likeness/directed_ink.hpp"

#include <array>

#include "primitives/masks/morphology.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr size_t kLevels = 7;
constexpr size_t kRowsAtOnce = 32;
constexpr double kCoherent = 0.5;  // How much the edges around a pixel must agree for it to have a way, 0 to 1.

/// The two ways nearest to that of the edges around a pixel; none in a junction or a solid area.
uint8_t ways_around(const Bitmap& ink, int x, int y) {
  constexpr int kSide = 7;
  std::array<std::array<int, kSide>, kSide> w{};
  for (int j = 0; j < kSide; ++j) {
    for (int i = 0; i < kSide; ++i) w[j][i] = int(ink.at(x + i - kSide / 2, y + j - kSide / 2));
  }
  int xx = 0;
  int yy = 0;
  int xy = 0;
  for (int j = 1; j + 1 < kSide; ++j) {
    for (int i = 1; i + 1 < kSide; ++i) {
      const int gx =
          w[j - 1][i + 1] - w[j - 1][i - 1] + 2 * (w[j][i + 1] - w[j][i - 1]) + w[j + 1][i + 1] - w[j + 1][i - 1];
      const int gy =
          w[j + 1][i - 1] - w[j - 1][i - 1] + 2 * (w[j + 1][i] - w[j - 1][i]) + w[j + 1][i + 1] - w[j - 1][i + 1];
      xx += gx * gx;
      yy += gy * gy;
      xy += gx * gy;
    }
  }
  if (xx + yy == 0 || std::hypot(yy - xx, 2 * xy) < kCoherent * (xx + yy)) return 0;
  const double along = std::atan2(-2 * xy, yy - xx) / 2;
  constexpr double kSway = 0.6 * kPi / kWays;
  return uint8_t(1U << way_of(along - kSway) | 1U << way_of(along) | 1U << way_of(along + kSway));
}

InkLevel halved_level(const InkLevel& finer) {
  const int width = (finer.ink.width() + 1) / 2;
  const int height = (finer.ink.height() + 1) / 2;
  InkLevel level{2 * finer.pixel, Bitmap(width, height), std::vector<uint8_t>(size_t(width) * height), {}};
  for (int y = 0; y < finer.ink.height(); ++y) {
    each_ink_pixel(finer.ink, y, [&](int x) {
      level.ink.fill(y / 2, x / 2, x / 2 + 1, true);
      level.ways[size_t(y / 2) * width + x / 2] |= finer.ways[size_t(y) * finer.ink.width() + x];
    });
  }
  return level;
}

}  // namespace

DirectedInk::DirectedInk(const Sheet& sheet, const std::vector<RowPlace>& rows)
    : edges_(sheet.grey, sheet.ink, sheet.scale.pen), pen_(sheet.scale.pen) {
  const Bitmap& ink = sheet.ink;
  InkLevel first{1, ink, std::vector<uint8_t>(size_t(ink.width()) * ink.height()), {}};
  parallel_blocks(ink.height(), kRowsAtOnce, [&](size_t begin, size_t end) {
    for (int y = int(begin); y < int(end); ++y)
      each_ink_pixel(ink, y, [&](int x) { first.ways[size_t(y) * ink.width() + x] = ways_around(ink, x, y); });
  });
  levels_.push_back(std::move(first));
  while (levels_.size() < kLevels) levels_.push_back(halved_level(levels_.back()));
  for (InkLevel& level : levels_) {
    level.lettering = Bitmap(level.ink.width(), level.ink.height());
    for (const RowPlace& row : rows) {
      const RowPlace own{row.centre / level.pixel, row.direction, row.length / level.pixel, row.height / level.pixel};
      paint_shape(level.lettering, own.box(0.15, 0.15), 0);
    }
  }
}

size_t DirectedInk::level_for(double length, double most_pixels) const {
  size_t level = 0;
  while (level + 1 < levels_.size() && length > most_pixels * levels_[level].pixel) ++level;
  return level;
}

}  // namespace linewise
