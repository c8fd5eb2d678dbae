// A prefix beam search. Many paths through the slots spell the same text, as blanks and repeats are dropped, so each
// prefix sums the chances of its paths: apart for those that end in a blank, after which a class may come again.
#include "primitives/text/beam_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace linewise {
namespace {

constexpr float kNegligibleLogit = 7;  // A class this far below the best in its slot has under a thousandth's chance.

struct Prefix {
  int parent = -1;
  int last = 0;
  int slot = 0;
  double likeliest_start = 0;
};

struct Paths {
  int prefix = 0;
  double after_blank = 0;
  double after_class = 0;

  double chance() const { return after_blank + after_class; }
};

std::vector<std::pair<int, double>> likely_classes(std::span<const float> logits, const std::vector<bool>& allowed) {
  float highest = -std::numeric_limits<float>::infinity();
  for (size_t i = 0; i < logits.size(); ++i) {
    if (logits[i] > highest && allowed[i]) highest = logits[i];
  }
  std::vector<std::pair<int, double>> likely;
  double sum = 0;
  for (size_t i = 0; i < logits.size(); ++i) {
    if (logits[i] > highest - kNegligibleLogit && allowed[i])
      sum += likely.emplace_back(int(i), std::exp(logits[i] - highest)).second;
  }
  for (auto& entry : likely) entry.second /= sum;
  return likely;
}

}  // namespace

std::vector<Spelling> likeliest_spellings(std::span<const float> scores, const std::vector<bool>& allowed,
                                          size_t most) {
  std::vector<Prefix> prefixes(1);
  std::map<std::pair<int, int>, int> longer;
  std::vector<Paths> beam{{0, 1, 0}};
  std::vector<Paths> next;
  const auto paths_to = [&](int prefix) -> Paths& {
    const auto found = std::find_if(next.begin(), next.end(), [&](const Paths& own) { return own.prefix == prefix; });
    return found != next.end() ? *found : next.emplace_back(Paths{prefix});
  };
  for (int slot = 0; (slot + 1) * allowed.size() <= scores.size(); ++slot) {
    next.clear();
    for (const auto& [own, chance] : likely_classes(scores.subspan(slot * allowed.size(), allowed.size()), allowed)) {
      for (const Paths& paths : beam) {
        if (own == 0) {
          paths_to(paths.prefix).after_blank += paths.chance() * chance;
          continue;
        }
        const bool repeats = prefixes[paths.prefix].last == own;
        if (repeats) paths_to(paths.prefix).after_class += paths.after_class * chance;
        const double start = (repeats ? paths.after_blank : paths.chance()) * chance;
        if (start <= 0 || (next.size() > 4 * most && start < beam.back().chance() * 1e-2)) continue;
        const auto [entry, fresh] = longer.try_emplace({paths.prefix, own}, int(prefixes.size()));
        if (fresh) prefixes.push_back({paths.prefix, own});
        if (start > prefixes[entry->second].likeliest_start) prefixes[entry->second] = {paths.prefix, own, slot, start};
        paths_to(entry->second).after_class += start;
      }
    }
    std::stable_sort(next.begin(), next.end(), [](const Paths& a, const Paths& b) { return a.chance() > b.chance(); });
    beam.assign(next.begin(), next.begin() + static_cast<std::ptrdiff_t>(std::min(most, next.size())));
  }
  std::vector<Spelling> spellings;
  for (const Paths& paths : beam) {
    Spelling& spelling = spellings.emplace_back(Spelling{{}, {}, paths.chance()});
    for (int at = paths.prefix; at > 0; at = prefixes[at].parent) {
      spelling.classes.push_back(prefixes[at].last);
      spelling.slots.push_back(prefixes[at].slot);
    }
    std::reverse(spelling.classes.begin(), spelling.classes.end());
    std::reverse(spelling.slots.begin(), spelling.slots.end());
  }
  return spellings;
}

}  // namespace linewise
