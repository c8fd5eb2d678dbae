#include "primitives/raster/mending.hpp"

#include <numeric>

#include "primitives/masks/morphology.hpp"
#include "primitives/raster/binarise.hpp"
#include "primitives/raster/packing.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

int width_of(const Scan& scan) { return scan.grey.empty() ? scan.bits.width() : scan.grey.width(); }
int height_of(const Scan& scan) { return scan.grey.empty() ? scan.bits.height() : scan.grey.height(); }
int level_at(const Scan& scan, int x, int y) {
  return !scan.grey.empty() ? scan.grey.at(x, y) : scan.bits.at(x, y) ? 0 : 255;
}

template <class Change>
void each_plane(Scan& scan, const Change& change) {
  for (GreyImage* plane : {&scan.grey, &scan.colour[0], &scan.colour[1], &scan.colour[2]}) {
    if (!plane->empty()) change(*plane);
  }
}

uint8_t usual_paper(const GreyImage& plane) {
  std::vector<uint8_t> levels;
  for (int y = 0; y < plane.height(); y += 1 + plane.height() / 100) {
    for (int x = 0; x < plane.width(); x += 1 + plane.width() / 100) levels.push_back(plane.at(x, y));
  }
  return quantile(std::move(levels), 0.75);
}

/// One edge of an image, with places counted along it and inwards from it.
struct Side {
  bool upright;
  bool far;
  int length;
  int across;

  std::pair<int, int> pixel(int along, int depth) const {
    const int inwards = far ? across - 1 - depth : depth;
    return upright ? std::pair(inwards, along) : std::pair(along, inwards);
  }
};

/// How far the border reaches in at each place; nothing if this side has none. A line that touches it is no part of it.
std::vector<int> border_depths(const Scan& scan, const Side& side, int dark) {
  constexpr int kSpeck = 4;
  constexpr int kSpike = 16;
  const int least = std::max(10, std::max(side.length, side.across) / 400);
  std::vector<int> depths(side.length);
  int stretch = 0;
  int longest = 0;
  for (int along = 0; along < side.length; ++along) {
    int& depth = depths[along];
    for (int next = 0; next < std::min(depth + kSpeck, side.across / 2); ++next) {
      const auto [x, y] = side.pixel(along, next);
      if (level_at(scan, x, y) < dark) depth = next + 1;
    }
    longest = std::max(longest, stretch = depth >= least ? stretch + 1 : 0);
  }
  if (longest < std::max(200, side.length / 3)) return {};
  const auto filtered = [&](const std::vector<int>& all, double share) {
    std::vector<int> out(side.length);
    for (int i = 0; i < side.length; ++i)
      out[i] = quantile<int>(
          {all.begin() + std::max(0, i - kSpike), all.begin() + std::min(side.length, i + kSpike + 1)}, share);
    return out;
  };
  return filtered(filtered(depths, 0.25), 1);
}

/// The usual thickness of the strokes that the rows, or the columns, cut squarely.
double thickness_along(const Bitmap& ink, int dx, int dy) {
  constexpr int kBroadest = 40;
  std::vector<int> runs;
  const int every = 1 + static_cast<int>(double(ink.width()) * ink.height() / 4e6);
  for (int y = 0; y < ink.height(); y += dx == 1 ? every : 1) {
    for (int x = 0; x < ink.width(); x += dx == 1 ? 1 : every) {
      if (!ink.at(x, y) || ink.at(x - dx, y - dy)) continue;
      const int run = 1 + ink.run_from(x, y, dx, dy, kBroadest);
      if (run < kBroadest && ink.run_from(x + dx * run / 2, y + dy * run / 2, dy, dx, 3 * run) == 3 * run)
        runs.push_back(run);
    }
  }
  std::sort(runs.begin(), runs.end());
  runs.resize(runs.size() * 2 / 3);
  return runs.size() < 20 ? 0 : std::accumulate(runs.begin(), runs.end(), 0.0) / double(runs.size());
}

GreyImage stretched(const GreyImage& plane, Point by) {
  GreyImage out(static_cast<int>(std::lround(plane.width() * by.x)),
                static_cast<int>(std::lround(plane.height() * by.y)));
  for (int y = 0; y < out.height(); ++y) {
    for (int x = 0; x < out.width(); ++x) {
      const double u = std::clamp((x + 0.5) / by.x - 0.5, 0.0, plane.width() - 1.0);
      const double v = std::clamp((y + 0.5) / by.y - 0.5, 0.0, plane.height() - 1.0);
      const double first = plane.at(int(u), int(v));
      const double next = by.x > 1 ? plane.at(int(u) + 1, int(v)) : plane.at(int(u), int(v) + 1);
      out.row(y)[x] = static_cast<uint8_t>(std::lround(first + (next - first) * (by.x > 1 ? u - int(u) : v - int(v))));
    }
  }
  return out;
}

}  // namespace

void pack_two_levels(Scan& scan) {
  constexpr int kLeastContrast = 64;
  if (scan.grey.empty()) return;
  const uint8_t first = scan.grey.at(0, 0);
  uint8_t second = first;
  for (int y = 0; y < scan.grey.height(); ++y) {
    for (const uint8_t level : scan.grey.row(y)) {
      if (level == first || level == second) continue;
      if (second != first) return;
      second = level;
    }
  }
  if (std::abs(first - second) < kLeastContrast) return;
  scan.bits = Bitmap(scan.grey.width(), scan.grey.height());
  for (int y = 0; y < scan.grey.height(); ++y) pack_below(scan.grey.row(y), std::max(first, second), scan.bits.row(y));
  scan.grey = {};
  scan.colour = {};
}

// In a square that a line crosses, there is more ground than line. One that is plain or holds only an edge has no say.
bool is_negative(const Scan& scan) {
  constexpr int kSquare = 48;
  constexpr int kFarthest = 12;
  const int step = std::max(kSquare, static_cast<int>(std::sqrt(double(width_of(scan)) * height_of(scan) / 1500)));
  int light_lines = 0;
  int dark_lines = 0;
  Interval levels;
  std::vector<double> means;
  for (int top = 0; top + kSquare <= height_of(scan); top += step) {
    for (int left = 0; left + kSquare <= width_of(scan); left += step) {
      Interval range;
      double sum = 0;
      Interval ridges;
      for (int i = 0; i < kSquare * kSquare; i += 5) {
        const int x = left + i % kSquare;
        const int y = top + i / kSquare;
        const int level = level_at(scan, x, y);
        for (const auto& [dx, dy] : {std::pair(kFarthest, 0), std::pair(0, kFarthest)}) {
          const int one = level - level_at(scan, x - dx, y - dy);
          const int other = level - level_at(scan, x + dx, y + dy);
          ridges.add(one * other <= 0 ? 0 : one > 0 ? std::min(one, other) : std::max(one, other));
        }
        range.add(level);
        sum += level * 5.0 / (kSquare * kSquare);
      }
      levels.add(range.low);
      levels.add(range.high);
      means.push_back(sum);
      if (range.size() < 50) continue;
      light_lines += sum < range.low + 0.35 * range.size() && ridges.high > 0.6 * range.size() ? 1 : 0;
      dark_lines += sum > range.low + 0.65 * range.size() && -ridges.low > 0.6 * range.size() ? 1 : 0;
    }
  }
  // On a sheet that is mostly light, a few light lines are holes in something solid. Many are a negative with a wide
  // margin.
  const bool is_dark = !means.empty() && quantile(means, 0.5) < levels.low + levels.size() / 2;
  return light_lines > 2 * dark_lines && light_lines >= (is_dark ? 3 : 40);
}

void invert(Scan& scan) {
  if (scan.grey.empty()) scan.bits = inverted(std::move(scan.bits));
  each_plane(scan, [](GreyImage& plane) {
    for (int y = 0; y < plane.height(); ++y) {
      for (uint8_t& level : plane.row(y)) level = 255 - level;
    }
  });
}

// Each plane is filled with the paper that lies just within the border, so that no edge is left.
void clear_border(Scan& scan) {
  constexpr int kBlur = 3;
  const int dark = scan.grey.empty() ? 128 : usual_paper(scan.grey) * 45 / 100;
  std::vector<std::pair<Side, std::vector<int>>> borders;
  for (const bool upright : {false, true}) {
    for (const bool far : {false, true}) {
      const Side side{upright, far, upright ? height_of(scan) : width_of(scan),
                      upright ? width_of(scan) : height_of(scan)};
      if (std::vector<int> depths = border_depths(scan, side, dark); !depths.empty())
        borders.emplace_back(side, std::move(depths));
    }
  }
  const auto each_pixel = [&](const auto& visit) {
    for (const auto& [side, depths] : borders) {
      for (int along = 0; along < side.length; ++along) {
        const int reach = depths[along] > 0 ? std::min(depths[along] + kBlur, side.across) : 0;
        for (int depth = 0; depth < reach; ++depth) visit(side.pixel(along, depth), side.pixel(along, reach + kBlur));
      }
    }
  };
  if (borders.empty()) return;
  if (scan.grey.empty()) each_pixel([&](auto at, auto) { scan.bits.fill(at.second, at.first, at.first + 1, false); });
  each_plane(scan, [&](GreyImage& plane) {
    const uint8_t paper = usual_paper(plane);
    each_pixel([&](auto at, auto within) {
      const uint8_t own = plane.at(within.first, within.second);
      plane.row(at.second)[at.first] = own > 0.85 * paper ? own : paper;
    });
  });
}

Point square_pixels(Scan& scan) {
  if (std::abs(std::log(scan.aspect)) < 0.01) return {1, 1};
  GreyImage levelled = scan.grey;
  level_paper(levelled);
  const Bitmap ink = scan.grey.empty() ? scan.bits : binarise(levelled);
  const double seen = std::log(thickness_along(ink, 1, 0) / thickness_along(ink, 0, 1));
  const double claimed = std::log(scan.aspect);
  const Point by{std::max(1.0, 1 / scan.aspect), std::max(1.0, scan.aspect)};
  const bool belied = std::abs(claimed) > 0.3 && std::isfinite(seen) && seen / claimed < 0.35;
  if (belied || by.x * by.y * ink.width() * ink.height() > kMostPixels) return {1, 1};
  if (scan.grey.empty()) {
    scan.grey = GreyImage(ink.width(), ink.height());
    for (int y = 0; y < ink.height(); ++y) unpack_ink(ink.row(y), scan.grey.row(y));
    scan.bits = {};
  }
  each_plane(scan, [&](GreyImage& plane) { plane = stretched(plane, by); });
  scan.dpi *= by.x;
  return by;
}

}  // namespace linewise
