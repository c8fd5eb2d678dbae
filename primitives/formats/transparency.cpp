// Light pixels beside a transparent ground may be lines from a dark CAD window. They may as well be the paper of a scan
// with a clear collar, or the fill of a box with black writing in it. Rows and columns tell which, by what they meet
// between one stretch of ground and the next.
#include "primitives/formats/transparency.hpp"

namespace linewise {
namespace {

constexpr int kMostlyOpaque = 128;
/// Levels from which a pixel is faint on white, and from which it is lost.
constexpr int kPaleLevel = 160;
constexpr int kLostLevel = 224;

/// The level that a pixel had before it was laid on white.
int own_level(int on_white, int alpha) { return 255 - (255 - on_white) * 255 / alpha; }

/// How many stretches of each kind were met.
struct Crossings {
  int all = 0;
  int pale_lines = 0;
  int lost_lines = 0;   ///< Of those.
  int pale_areas = 0;   ///< With nothing on them.
  int papers = 0;       ///< Pale, with something dark on them.
  int dark_panels = 0;  ///< With a pale outline.

  void add(const std::vector<int>& levels, size_t broadest_line) {
    if (levels.empty()) return;
    ++all;
    const size_t pale = std::count_if(levels.begin(), levels.end(), [](int level) { return level >= kPaleLevel; });
    const bool thin = levels.size() <= broadest_line;
    if (pale == levels.size()) {
      ++(thin ? pale_lines : pale_areas);
      lost_lines += thin && levels[levels.size() / 2] >= kLostLevel ? 1 : 0;
    } else if (2 * pale > levels.size()) {
      ++papers;
    } else if (!thin && levels.front() >= kPaleLevel && levels.back() >= kPaleLevel) {
      ++dark_panels;
    }
  }
};

Crossings crossings_of(const GreyImage& grey, const GreyImage& alpha) {
  constexpr int kMostTracks = 400;
  constexpr int kBroadLine = 24;  // In pixels; it is more on a large sheet, and less on a small picture.
  const int side = std::max(grey.width(), grey.height());
  const size_t broadest_line = std::clamp(kBroadLine, side / 100, side / 8);
  Crossings crossings;
  std::vector<int> levels;
  for (const bool upright : {false, true}) {
    const int tracks = upright ? grey.width() : grey.height();
    const int length = upright ? grey.height() : grey.width();
    for (int track = 0; track < tracks; track += 1 + tracks / kMostTracks) {
      for (int along = 0; along <= length; ++along) {
        const auto [x, y] = upright ? std::pair(track, along) : std::pair(along, track);
        if (along < length && alpha.at(x, y) >= kMostlyOpaque) {
          levels.push_back(own_level(grey.at(x, y), alpha.at(x, y)));
        } else {
          crossings.add(levels, broadest_line);
          levels.clear();
        }
      }
    }
  }
  return crossings;
}

/// Whatever is drawn becomes ink. Colours are kept, but white and pale grey become black, as a plotter has them.
void ink_all(Scan& scan, const GreyImage& alpha) {
  constexpr int kLeastHue = 32;
  for (int y = 0; y < alpha.height(); ++y) {
    for (int x = 0; x < alpha.width(); ++x) {
      const int cover = alpha.row(y)[x];
      const auto inked = static_cast<uint8_t>(255 - cover);
      if (cover > 0 && !scan.colour[0].empty() && own_level(scan.grey.at(x, y), cover) >= kPaleLevel) {
        const auto [low, high] =
            std::minmax({scan.colour[0].at(x, y), scan.colour[1].at(x, y), scan.colour[2].at(x, y)});
        if (own_level(high, cover) - own_level(low, cover) < kLeastHue) {
          for (GreyImage& plane : scan.colour) plane.row(y)[x] = inked;
        }
      }
      scan.grey.row(y)[x] = inked;
    }
  }
}

/// The negative of the picture as it looks on black.
void invert_on_black(Scan& scan, const GreyImage& alpha) {
  for (GreyImage* plane : {&scan.grey, &scan.colour[0], &scan.colour[1], &scan.colour[2]}) {
    for (int y = 0; y < plane->height(); ++y) {
      const std::span<uint8_t> row = plane->row(y);
      for (size_t x = 0; x < row.size(); ++x)
        row[x] = static_cast<uint8_t>(std::min(255, 510 - row[x] - alpha.row(y)[x]));
    }
  }
}

}  // namespace

void show_light_lines(Scan& scan, const GreyImage& alpha) {
  constexpr double kNotableShare = 0.05;
  const Crossings met = crossings_of(scan.grey, alpha);
  const int for_dark = met.pale_lines + met.dark_panels;
  const bool matters = 2 * for_dark > met.all || met.lost_lines > kNotableShare * met.all;
  if (!matters || for_dark <= met.papers + met.pale_areas) return;
  if (met.dark_panels > kNotableShare * met.all) {
    invert_on_black(scan, alpha);
  } else {
    ink_all(scan, alpha);
  }
}

}  // namespace linewise
