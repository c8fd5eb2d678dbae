#include "primitives/raster/binarise.hpp"

#include <array>

#include "primitives/support/parallel.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr int kTile = 32;           // Side in pixels of the squares in which the paper's level is measured.
constexpr int kReach = 3;           // How far from a pixel the darkest ink of its stroke is sought.
constexpr int kFaintestInk = 28;    // Darkness, of 255, below which nothing is ink even on noiseless paper.
constexpr int kCertainInk = 160;    // Darkness above which everything is ink.
constexpr double kNoiseMargin = 5;  // Standard deviations by which ink must stand out from the paper's grain.

/// The level of the lighter part of each tile.
GreyImage tile_levels(const GreyImage& grey) {
  GreyImage tiles((grey.width() + kTile - 1) / kTile, (grey.height() + kTile - 1) / kTile);
  parallel_blocks(tiles.height(), 1, [&](size_t row, size_t) {
    const int top = static_cast<int>(row) * kTile;
    std::vector<uint8_t> samples;
    for (int column = 0; column < tiles.width(); ++column) {
      samples.clear();
      for (int y = top; y < std::min(top + kTile, grey.height()); y += 3) {
        for (int x = column * kTile; x < std::min((column + 1) * kTile, grey.width()); x += 3) {
          samples.push_back(grey.row(y)[x]);
        }
      }
      tiles.row(static_cast<int>(row))[column] = quantile(samples, 0.75);
    }
  });
  return tiles;
}

template <class Pick>
GreyImage filtered(const GreyImage& image, int radius, const Pick& pick) {
  GreyImage out = image;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      for (int v = std::max(0, y - radius); v <= std::min(image.height() - 1, y + radius); ++v) {
        for (int u = std::max(0, x - radius); u <= std::min(image.width() - 1, x + radius); ++u) {
          out.row(y)[x] = pick(out.row(y)[x], image.row(v)[u]);
        }
      }
    }
  }
  return out;
}

/// The paper's level in each tile. A closing lifts tiles that are full of ink; solid areas too large for it are told
/// from shadow by being far darker than the sheet's usual paper.
GreyImage paper_levels(const GreyImage& grey) {
  GreyImage paper = tile_levels(grey);
  const auto lighter = [](uint8_t a, uint8_t b) { return std::max(a, b); };
  const auto darker = [](uint8_t a, uint8_t b) { return std::min(a, b); };
  const GreyImage closed = filtered(filtered(paper, 2, lighter), 2, darker);
  for (int y = 0; y < paper.height(); ++y) {
    for (int x = 0; x < paper.width(); ++x) {
      // A slight lift is not ink but a slope of the light, which a closing flattens at the sheet's edge.
      if (paper.at(x, y) < 0.85 * closed.at(x, y)) paper.row(y)[x] = closed.at(x, y);
    }
  }
  std::vector<uint8_t> all;
  for (int y = 0; y < paper.height(); ++y) all.insert(all.end(), paper.row(y).begin(), paper.row(y).end());
  const uint8_t usual = std::max<uint8_t>(quantile(all, 0.75), 32);
  for (int y = 0; y < paper.height(); ++y) {
    for (uint8_t& level : paper.row(y)) level = level < usual * 0.35 ? usual : level;
  }
  return paper;
}

/// The standard deviation of the paper's grain, from differences between pixels too far apart to share it.
double grain(const GreyImage& grey) {
  std::vector<int> differences;
  const int stride = std::max(7, static_cast<int>(std::sqrt(1e-5 * grey.width() * grey.height())));
  for (int y = 0; y < grey.height(); y += stride) {
    for (int x = 0; x + 5 < grey.width(); x += stride)
      differences.push_back(std::abs(grey.at(x, y) - grey.at(x + 5, y)));
  }
  return median(std::move(differences)) * 1.05;
}

/// Whether a pixel of middling darkness belongs to a stroke: it is at least half as dark as the darkest pixel nearby,
/// or it lies on a ridge of its own, as where a faint line runs into a black one.
bool in_stroke(const GreyImage& grey, int x, int y) {
  const auto darkness = [&](int dx, int dy) { return 255 - grey.at(x + dx, y + dy); };
  const int own = darkness(0, 0);
  int darkest = own;
  for (int dy = -kReach; dy <= kReach; ++dy) {
    for (int dx = -kReach; dx <= kReach; ++dx) darkest = std::max(darkest, darkness(dx, dy));
  }
  if (2 * own >= darkest) return true;
  if (4 * own < darkest) return false;
  constexpr std::array<std::array<int, 2>, 4> kAcross{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}};
  return std::any_of(kAcross.begin(), kAcross.end(), [&](const auto& step) {
    const auto [dx, dy] = step;
    const bool falls_away = 5 * std::max(darkness(2 * dx, 2 * dy), darkness(-2 * dx, -2 * dy)) < 2 * own;
    const bool runs_on = 3 * std::min(darkness(2 * dy, -2 * dx), darkness(-2 * dy, 2 * dx)) > 2 * own;
    return falls_away && runs_on && 2 * own >= std::max(darkness(dx, dy), darkness(-dx, -dy));
  });
}

}  // namespace

void level_paper(GreyImage& grey) { level_paper(grey, grey); }

void level_paper(GreyImage& grey, const GreyImage& guide) {
  if (grey.empty()) return;
  const GreyImage paper = paper_levels(guide);
  parallel_blocks(grey.height(), 64, [&](size_t begin, size_t end) {
    std::vector<float> gains(paper.width());
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const double down = std::clamp((y + 0.5) / kTile - 0.5, 0.0, paper.height() - 1.0);
      const int upper = static_cast<int>(down);
      for (int i = 0; i < paper.width(); ++i) {
        gains[i] = static_cast<float>(255 / std::lerp(paper.at(i, upper), paper.at(i, upper + 1), down - upper));
      }
      uint8_t* const row = grey.row(y).data();
      for (int i = -1; i < paper.width(); ++i) {
        const float gain = gains[std::max(i, 0)];
        const float slope = (gains[std::min(i + 1, paper.width() - 1)] - gain) / kTile;
        const int left = i * kTile + kTile / 2;
        for (int x = std::max(left, 0), last = std::min(left + kTile, grey.width()); x < last; ++x) {
          const float level = static_cast<float>(row[x]) * (gain + slope * static_cast<float>(x - left));
          row[x] = static_cast<uint8_t>(std::min(static_cast<int>(level + 0.01F), 255));
        }
      }
    }
  });
}

Bitmap binarise(const GreyImage& levelled) {
  const int faintest = std::clamp(static_cast<int>((kNoiseMargin + 1) * grain(levelled)), kFaintestInk, 110);
  Bitmap ink(levelled.width(), levelled.height());
  parallel_blocks(levelled.height(), 64, [&](size_t begin, size_t end) {
    for (int y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      const auto row = levelled.row(y);
      for (int x = 0; x < levelled.width(); ++x) {
        const int darkness = 255 - row[x];
        if (darkness >= faintest && (darkness >= kCertainInk || in_stroke(levelled, x, y))) {
          ink.row(y)[x >> 6] |= uint64_t{1} << (x & 63);
        }
      }
    }
  });
  return ink;
}

}  // namespace linewise
