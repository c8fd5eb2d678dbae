#include "primitives/masks/thinning.hpp"

#include <array>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

/// For 64 pixels at once: whether at least one, at least two, and all of four conditions hold.
struct Tally {
  uint64_t one = 0;
  uint64_t two = 0;
  uint64_t all = ~uint64_t{0};

  Tally(std::initializer_list<uint64_t> conditions) {
    for (const uint64_t condition : conditions) {
      two |= one & condition;
      one |= condition;
      all &= condition;
    }
  }
};

/// The pixels of one word that this pass takes away.
uint64_t removable(const Bitmap& bits, int y, size_t i, bool odd) {
  const auto words = [&](int row) {
    if (row < 0 || row >= bits.height()) return std::array<uint64_t, 3>{};
    const auto own = bits.row(row);
    return std::array{own[i] << 1 | (i > 0 ? own[i - 1] >> 63 : 0), own[i],
                      own[i] >> 1 | (i + 1 < own.size() ? own[i + 1] << 63 : 0)};
  };
  const auto [nw, n, ne] = words(y - 1);
  const auto [w, own, e] = words(y);
  const auto [sw, s, se] = words(y + 1);
  const Tally joins{~n & (ne | e), ~e & (se | s), ~s & (sw | w), ~w & (nw | n)};
  const Tally before{nw | n, ne | e, se | s, sw | w};
  const Tally after{n | ne, e | se, s | sw, w | nw};
  const uint64_t spared = odd ? (n | ne | ~se) & e : (s | sw | ~nw) & w;
  return own & joins.one & ~joins.two & before.two & after.two & ~(before.all & after.all) & ~spared;
}

}  // namespace

// Only the words beside one that changed in the last two passes are looked at again.
Bitmap thinned(Bitmap bits) {
  if (bits.height() == 0) return bits;
  const size_t stride = bits.row(0).size();
  const size_t count = stride * bits.height();
  std::vector<uint8_t> passes_due(count);
  std::vector<size_t> active;
  const auto word = [&](size_t at) -> uint64_t& { return bits.row(0).data()[at]; };
  const auto wake = [&](size_t at) {
    if (at >= count || word(at) == 0) return;
    if (passes_due[at] == 0) active.push_back(at);
    passes_due[at] = 2;
  };
  for (size_t at = 0; at < count; ++at) wake(at);
  for (bool odd = false; !active.empty(); odd = !odd) {
    const auto changes = parallel_collect<std::pair<size_t, uint64_t>>(active.size(), 8192, [&](size_t i, auto& out) {
      const size_t at = active[i];
      if (const uint64_t gone = removable(bits, static_cast<int>(at / stride), at % stride, odd); gone != 0)
        out.emplace_back(at, gone);
    });
    std::erase_if(active, [&](size_t at) { return --passes_due[at] == 0; });
    for (const auto& [at, gone] : changes) {
      word(at) &= ~gone;
      for (const size_t middle : {at - stride, at, at + stride}) {
        wake(middle);
        if ((gone & 1) != 0) wake(middle - 1);
        if (gone >> 63 != 0) wake(middle + 1);
      }
    }
  }
  return bits;
}

}  // namespace linewise
