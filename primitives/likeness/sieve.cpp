#include "primitives/likeness/sieve.hpp"

#include <bit>
#include <cstring>
#include <map>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr int kPad = 128;  // Pixels.
constexpr int kAnyWay = kWays;
constexpr int kNearLooseInk = kWays + 1;
constexpr int kLooseInk = kWays + 2;
constexpr int kInk = kWays + 3;
constexpr int kLanes = 56;          // As many bits as are left of a word that starts at any bit of a byte.
constexpr double kSievedSize = 22;  // The most pixels that a stencil's size is on the level that is sieved.
constexpr int kNearInk = 14;  // Pixels. The middle of a stencil is no farther than this from ink that is no lettering.
constexpr size_t kSievedMarks = 26;
constexpr int kMostMissed = 4;
constexpr size_t kMarksAside = 12;
constexpr int kMostMissedAside = 2;
constexpr size_t kLooseMarks = 10;
constexpr int kMostLettered = 5;
constexpr int kMostBlotted = 3;  // Blanks.
constexpr int kSamePlace = 4;    // Pixels. Hits in a square of this side are one.

constexpr uint64_t kClear = ~uint64_t{0};

struct Probe {
  ptrdiff_t offset = 0;
  int shift = 0;

  uint64_t bits(const uint8_t* origin) const {
    uint64_t word = 0;
    std::memcpy(&word, origin + offset, sizeof word);
    return word >> shift;
  }
};

/// The lanes of `open` in which no more than so many probes give a set bit; with `flip`, a clear one.
template <int Most>
uint64_t surviving(const std::vector<Probe>& probes, const uint8_t* origin, uint64_t flip, uint64_t open) {
  std::array<uint64_t, Most + 1> more_than{};
  for (const Probe& probe : probes) {
    const uint64_t failed = probe.bits(origin) ^ flip;
    for (int i = Most; i > 0; --i) more_than[i] |= more_than[i - 1] & failed;
    more_than[0] |= failed;
    if ((open &= ~more_than[Most]) == 0) break;
  }
  return open;
}

/// The first so many. If there are fewer, they come twice or more, so that as large a share must be there.
template <class Make>
std::vector<Probe> probes_of(const std::vector<Stencil::Mark>& marks, size_t count, const Make& make) {
  std::vector<Probe> probes;
  for (size_t i = 0; i < count && !marks.empty(); ++i) probes.push_back(make(marks[i % marks.size()]));
  return probes;
}

/// The sheet's ink has no way close to a corner or a junction, and at a small scale much of a stencil is close to one.
std::optional<double> clear_direction(const Stencil::Mark& mark, const Stencil& stencil, double scale) {
  constexpr double kClose = 2.5;  // Pixels.
  const bool crowded = std::any_of(stencil.marks.begin(), stencil.marks.end(), [&](const Stencil::Mark& other) {
    return distance(other.at, mark.at) * scale < kClose &&
           (!mark.direction || !other.direction || tilt_between(*other.direction, *mark.direction) > 30 * kDegree);
  });
  return crowded ? std::nullopt : mark.direction;
}

}  // namespace

Sieve::Sieve(const DirectedInk& ink) : ink_(ink), planes_(ink.levels().size()) {
  parallel_blocks(planes_.size(), 1, [&](size_t index, size_t) {
    const InkLevel& level = ink.levels()[index];
    Planes& planes = planes_[index];
    planes.stride = (level.ink.width() + 2 * kPad) / 8 + 3 * sizeof(uint64_t);
    planes.size = planes.stride * (level.ink.height() + 2 * kPad);
    planes.bits.resize(planes.size * (kInk + 1));
    const auto set = [&](int plane, int x, int y) {
      planes.bits[plane * planes.size + (y + kPad) * planes.stride + (x + kPad) / 8] |= 1U << ((x + kPad) % 8);
    };
    const int columns = level.ink.width() / kLanes + 1;
    Bitmap near_ink(columns, level.ink.height());
    for (int y = 0; y < level.ink.height(); ++y) {
      each_ink_pixel(level.ink, y, [&](int x) {
        const bool loose = !level.lettering.at(x, y);
        const unsigned any = 1U << kAnyWay | unsigned(loose) << kNearLooseInk;
        for (unsigned ways = level.ways[size_t(y) * level.ink.width() + x] | any; ways != 0; ways &= ways - 1) {
          for (int i = 0; i < 9; ++i) set(std::countr_zero(ways), x + i % 3 - 1, y + i / 3 - 1);
        }
        set(kInk, x, y);
        if (!loose) return;
        set(kLooseInk, x, y);
        for (int row = y - kNearInk; row <= y + kNearInk; ++row)
          near_ink.fill(row, (x - kNearInk) / kLanes, (x + kNearInk) / kLanes + 1, true);
      });
    }
    for (int y = 0; y < level.ink.height(); ++y)
      each_ink_pixel(near_ink, y, [&](int column) { planes.starts.emplace_back(column * kLanes, y); });
  });
}

std::vector<Point> Sieve::places(const Stencil& stencil, Pose pose) const {
  const size_t index = ink_.level_for(stencil.size * pose.scale, kSievedSize);
  const InkLevel& level = ink_.levels()[index];
  const Planes& planes = planes_[index];
  pose.at = {};
  const auto probe_at = [&](Point own, int plane) {
    const Point p = stencil.placed(own, pose) / level.pixel;
    const int x = kPad + std::clamp(int(std::lround(p.x)), -kPad, kPad - 1);
    const int y = kPad + std::clamp(int(std::lround(p.y)), -kPad, kPad - 1);
    return Probe{ptrdiff_t(plane * planes.size + y * planes.stride + x / 8), x % 8};
  };
  const auto directed = [&](const Stencil::Mark& mark) {
    const std::optional<double> way = clear_direction(mark, stencil, pose.scale);
    return probe_at(mark.at, way ? way_of(stencil.placed(*way, pose)) : kAnyWay);
  };
  const std::vector<Probe> aside = probes_of(stencil.aside, kMarksAside, directed);
  const std::vector<Probe> marks = probes_of(stencil.marks, kSievedMarks, directed);
  const std::vector<Probe> loose = probes_of(
      stencil.marks, kLooseMarks, [&](const Stencil::Mark& mark) { return probe_at(mark.at, kNearLooseInk); });
  std::vector<Probe> blanks;
  std::vector<Probe> loose_blanks;
  for (const Point blank : stencil.blanks) {
    blanks.push_back(probe_at(blank, kInk));
    loose_blanks.push_back(probe_at(blank, kLooseInk));
  }

  std::map<std::pair<int, int>, std::pair<Point, int>> hits;
  for (const auto& [x, y] : planes.starts) {
    const uint8_t* const origin = planes.bits.data() + y * planes.stride + x / 8;
    uint64_t open = surviving<kMostMissedAside>(aside, origin, kClear, (uint64_t{1} << kLanes) - 1);
    if (open != 0) open = surviving<kMostMissed>(marks, origin, kClear, open);
    if (open == 0) continue;
    // Lettering has ink of every way everywhere. It may lie on the blanks only if the marks are not in it too.
    open = surviving<kMostBlotted - 1>(blanks, origin, 0, open) |
           surviving<kMostBlotted>(loose_blanks, origin, 0, surviving<kMostLettered>(loose, origin, kClear, open));
    for (; open != 0; open &= open - 1) {
      const int column = x + std::countr_zero(open);
      auto& [sum, count] = hits[{y / kSamePlace, column / kSamePlace}];
      sum = sum + Point{column + 0.5, y + 0.5};
      ++count;
    }
  }
  std::vector<Point> all;
  all.reserve(hits.size());
  for (const auto& [square, hit] : hits) all.push_back(hit.first * (level.pixel / hit.second));
  return all;
}

}  // namespace linewise
