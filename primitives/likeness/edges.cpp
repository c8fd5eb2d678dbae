#include "primitives/likeness/edges.hpp"

#include <numeric>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr float kFaintestSlope = 11;   // Grey levels a pixel.
constexpr double kFacingAlike = 0.84;  // The cosine of the angle by which two edges may differ.

std::vector<float> bell_for(double pen, bool two_level) {
  // The steps of a two-level scan need more smoothing than the ramps of a grey one.
  const double sigma = std::clamp(pen / 4, two_level ? 0.9 : 0.55, 3.0);
  const int reach = int(std::lround(2 * sigma));
  std::vector<float> bell;
  for (int i = -reach; i <= reach; ++i) bell.push_back(float(std::exp(-i * i / (2 * sigma * sigma))));
  const float sum = std::accumulate(bell.begin(), bell.end(), 0.0F);
  for (float& weight : bell) weight /= sum;
  return bell;
}

/// Along rows if the step is 1, and along columns if it is the side. The border is spoilt as far as the bell reaches.
std::vector<float> smoothed_along(const std::vector<float>& levels, const std::vector<float>& bell, size_t step) {
  std::vector<float> smooth(levels.size());
  const size_t reach = bell.size() / 2 * step;
  for (size_t k = 0; k < bell.size(); ++k) {
    for (size_t i = reach; i + reach < levels.size(); ++i) smooth[i] += bell[k] * levels[i + k * step - reach];
  }
  return smooth;
}

bool has_ink_in(const Bitmap& ink, int left, int top, int side) {
  for (int y = top; y < top + side; ++y) {
    for (int x = left; x < left + side; ++x) {
      if (ink.at(x, y)) return true;
    }
  }
  return false;
}

}  // namespace

Edges::Edges(const GreyImage& grey, const Bitmap& ink, double pen)
    : columns_((ink.width() + kTile - 1) / kTile),
      rows_((ink.height() + kTile - 1) / kTile),
      tiles_(size_t(columns_) * rows_) {
  const std::vector<float> bell = bell_for(pen, grey.empty());
  const int border = int(bell.size() / 2) + 3;
  parallel_blocks(tiles_.size(), 64, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      const int left = int(i % columns_) * kTile;
      const int top = int(i / columns_) * kTile;
      if (!has_ink_in(ink, left - 2, top - 2, kTile + 4)) continue;
      std::vector<float> levels;
      // The image goes on beyond its sides, so that a stroke that they cut has no edge there.
      for (int y = top - border; y < top + kTile + border; ++y) {
        for (int x = left - border; x < left + kTile + border; ++x) {
          const int column = std::clamp(x, 0, ink.width() - 1);
          const int row = std::clamp(y, 0, ink.height() - 1);
          levels.push_back(float(!grey.empty() ? grey.row(row)[column] : ink.at(column, row) ? 0 : 255));
        }
      }
      tiles_[i] = tile_of(std::move(levels), border, bell, {double(left), double(top)});
    }
  });
}

Edges::Tile Edges::tile_of(std::vector<float> levels, int border, const std::vector<float>& bell, Point corner) {
  constexpr double kPassingBy = 0.85;  // Pixels. So wide a band cannot be stepped over.
  const int side = kTile + 2 * border;
  levels = smoothed_along(smoothed_along(levels, bell, 1), bell, side);
  const auto slope_at = [&](int x, int y) {
    const float* const p = &levels[size_t(y) * side + x];
    return Point{p[1] - p[-1], p[side] - p[-side]} / 2;
  };
  const auto slope_between = [&](Point p) {
    const int x = int(p.x);
    const int y = int(p.y);
    const auto in_row = [&](int row) { return Segment{slope_at(x, row), slope_at(x + 1, row)}.at(p.x - x); };
    return Segment{in_row(y), in_row(y + 1)}.at(p.y - y);
  };
  Tile tile{std::vector<Cell>(size_t(kTile) * kTile), {}};
  for (int y = 0; y < kTile; ++y) {
    for (int x = 0; x < kTile; ++x) {
      const Point slope = slope_at(x + border, y + border);
      if (dot(slope, slope) < kFaintestSlope * kFaintestSlope) continue;
      // The edge is at the top of a parabola through the slopes here and on either side.
      const Point here{double(x + border), double(y + border)};
      const double own = norm(slope);
      const Point out = slope / own;
      const double before = std::max(0.0, dot(slope_between(here - out), out));
      const double after = std::max(0.0, dot(slope_between(here + out), out));
      const double bend = 2 * own - before - after;
      if (bend <= 0 || std::abs(after - before) > 2 * bend * kPassingBy) continue;
      const double ahead = (after - before) / (2 * bend);
      tile.cells[size_t(y) * kTile + x] = {int8_t(out.x * kUnit), int8_t(out.y * kUnit), int8_t(ahead * kUnit)};
      if (own > before && own >= after) tile.edges.push_back({corner + Point{x + 0.5, y + 0.5} + out * ahead, out});
    }
  }
  return tile;
}

std::optional<double> Edges::ahead_of(const Edge& from, double reach) const {
  constexpr double kStride = 0.9;
  const int strides = 2 * int(std::lround(reach / kStride));
  for (int i = 0; i <= strides; ++i) {
    const int off = i % 2 == 0 ? -i / 2 : (i + 1) / 2;
    const Point p = from.at + from.out * (off * kStride);
    const auto x = unsigned(int(p.x));
    const auto y = unsigned(int(p.y));
    if (x / kTile >= unsigned(columns_) || y / kTile >= unsigned(rows_)) continue;
    const std::vector<Cell>& cells = tiles_[size_t(y / kTile) * columns_ + x / kTile].cells;
    if (cells.empty()) continue;
    const Cell cell = cells[y % kTile * kTile + x % kTile];
    const Point out{double(cell.x), double(cell.y)};
    if (dot(out, from.out) < kFacingAlike * kUnit) continue;
    return dot(Point{x + 0.5, y + 0.5} + out * (cell.ahead / (kUnit * kUnit)) - from.at, out) / kUnit;
  }
  return std::nullopt;
}

}  // namespace linewise
