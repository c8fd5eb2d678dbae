#include "primitives/likeness/sieve.hpp"

#include <bit>
#include <cstring>
#include <map>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr int kPad = 128;  // Pixels.
constexpr int kAnyWay = kWays;
constexpr int kLooseInk = kWays + 1;
constexpr int kLanes = 56;          // As many bits as are left of a word that starts at any bit of a byte.
constexpr double kSievedSize = 22;  // The most pixels that a stencil's size is on the level that is sieved.
constexpr size_t kSievedMarks = 26;
constexpr int kMostMissed = 4;
constexpr int kMostBlotted = 3;  // Blanks.
constexpr int kSamePlace = 4;    // Pixels. Hits in a square of this side are one.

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

}  // namespace

Sieve::Sieve(const DirectedInk& ink) : ink_(ink) {
  for (const InkLevel& level : ink.levels()) {
    Planes& planes = planes_.emplace_back();
    planes.stride = (level.ink.width() + 2 * kPad) / 8 + 2 * sizeof(uint64_t);
    planes.size = planes.stride * (level.ink.height() + 2 * kPad);
    planes.bits.resize(planes.size * (kLooseInk + 1));
    parallel_blocks(level.ink.height(), 32, [&](size_t begin, size_t end) {
      for (int y = int(begin); y < int(end); ++y) {
        for (int x = 0; x < level.ink.width(); ++x) {
          const InkLevel::Cell& cell = level.at(x, y);
          if (cell.gap > 1) continue;
          const bool loose = cell.gap == 0 && !level.lettering.at(x, y);
          for (unsigned set = cell.ways[1] | 1U << kAnyWay | unsigned(loose) << kLooseInk; set != 0; set &= set - 1)
            planes.bits[std::countr_zero(set) * planes.size + (y + kPad) * planes.stride + (x + kPad) / 8] |=
                1U << (x % 8);
        }
      }
    });
  }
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
  std::vector<Probe> marks;
  for (const Stencil::Mark& mark : std::span(stencil.marks).first(std::min(stencil.marks.size(), kSievedMarks)))
    marks.push_back(probe_at(mark.at, mark.direction ? way_of(stencil.placed(*mark.direction, pose)) : kAnyWay));
  // A stencil of few marks has them all twice or more, so that as large a share must be there.
  for (size_t i = 0; marks.size() < kSievedMarks; ++i) marks.push_back(Probe(marks[i]));
  std::vector<Probe> blanks;
  blanks.reserve(stencil.blanks.size());
  for (const Point blank : stencil.blanks) blanks.push_back(probe_at(blank, kLooseInk));

  std::map<std::pair<int, int>, std::pair<Point, int>> hits;
  for (int y = 0; y < level.ink.height(); ++y) {
    for (int x = 0; x < level.ink.width(); x += kLanes) {
      const uint8_t* const origin = planes.bits.data() + y * planes.stride + x / 8;
      uint64_t open = surviving<kMostMissed>(marks, origin, ~uint64_t{0}, (uint64_t{1} << kLanes) - 1);
      if (open != 0) open = surviving<kMostBlotted>(blanks, origin, 0, open);
      for (; open != 0; open &= open - 1) {
        const int column = x + std::countr_zero(open);
        auto& [sum, count] = hits[{y / kSamePlace, column / kSamePlace}];
        sum = sum + Point{column + 0.5, y + 0.5};
        ++count;
      }
    }
  }
  std::vector<Point> all;
  all.reserve(hits.size());
  for (const auto& [square, hit] : hits) all.push_back(hit.first * (level.pixel / hit.second));
  return all;
}

}  // namespace linewise
