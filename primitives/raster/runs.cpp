#include "primitives/raster/runs.hpp"

#include <fmt/core.h>

#include <bit>
#include <numeric>

#include "primitives/support/disjoint_sets.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

/// Calls `visit(begin, end)` for each run of a row. A run starts or ends wherever a bit differs from the one before.
template <class Visit>
void each_run(const Bitmap& bitmap, int y, uint64_t invert, const Visit& visit) {
  uint64_t carry = 0;
  int begin = -1;
  int base = 0;
  for (const uint64_t stored : bitmap.row(y)) {
    const uint64_t word = stored ^ invert;
    for (uint64_t changes = word ^ (word << 1 | carry); changes != 0; changes &= changes - 1) {
      const int x = base + std::countr_zero(changes);
      if (begin >= 0) visit(begin, x);
      begin = begin < 0 ? x : -1;
    }
    carry = word >> 63;
    base += 64;
  }
  if (begin >= 0 && begin < bitmap.width()) visit(begin, bitmap.width());
}

}  // namespace

Runs::Runs(const Bitmap& bitmap, Of colour) : row_starts_(bitmap.height() + 1, 0) {
  const uint64_t invert = colour == Of::Ink ? 0 : ~uint64_t{0};
  parallel_blocks(bitmap.height(), 256, [&](size_t first, size_t last) {
    for (size_t y = first; y < last; ++y) each_run(bitmap, int(y), invert, [&](int, int) { ++row_starts_[y + 1]; });
  });
  if (std::accumulate(row_starts_.begin(), row_starts_.end(), size_t{0}) > kMostRuns)
    throw Error(fmt::format(
        "error: this image has more than {} million runs of ink, which is the limit; it cannot be a drawing",
        kMostRuns / 1'000'000));
  std::partial_sum(row_starts_.begin(), row_starts_.end(), row_starts_.begin());
  runs_.resize(row_starts_.back());
  parallel_blocks(bitmap.height(), 256, [&](size_t first, size_t last) {
    uint32_t next = row_starts_[first];
    for (int y = int(first); y < int(last); ++y) {
      each_run(bitmap, y, invert, [&](int begin, int end) { runs_[next++] = {y, begin, end}; });
    }
  });
  label(colour == Of::Ink ? 1 : 0);
}

void Runs::label(int touch) {
  DisjointSets sets(runs_.size());
  for (int y = 1; y < height(); ++y) {
    uint32_t upper = row_starts_[y - 1];
    uint32_t lower = row_starts_[y];
    while (upper < row_starts_[y] && lower < row_starts_[y + 1]) {
      const PixelRun& a = runs_[upper];
      const PixelRun& b = runs_[lower];
      if (a.begin < b.end + touch && b.begin < a.end + touch) sets.join(upper, lower);
      ++(a.end < b.end ? upper : lower);
    }
  }
  labels_ = std::move(sets).numbered();
  for (size_t i = 0; i < runs_.size(); ++i) {
    if (labels_[i] == components_.size()) components_.emplace_back();
    Component& component = components_[labels_[i]];
    const PixelRun& run = runs_[i];
    component.box.add(Point{double(run.begin), double(run.y)});
    component.box.add(Point{double(run.end), run.y + 1.0});
    component.area += run.end - run.begin;
    ++component.runs;
  }
}

}  // namespace linewise
