#include "primitives/learning/tree.hpp"

#include <numeric>

namespace linewise {
namespace {

using Members = std::vector<size_t>;
using Counts = std::vector<double>;

/// Times the number of samples.
double entropy(const Counts& counts) {
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  double sum = 0;
  for (const double count : counts) sum -= count > 0 ? count * std::log2(count / total) : 0;
  return sum;
}

void narrow(std::vector<Leaf::Range>& ranges, size_t feature, Interval to) {
  const auto own = std::find_if(ranges.begin(), ranges.end(), [&](auto& range) { return range.feature == feature; });
  if (own == ranges.end()) {
    ranges.push_back({feature, to});
  } else {
    own->values = {std::max(own->values.low, to.low), std::min(own->values.high, to.high)};
  }
}

class Inducer {
 public:
  Inducer(std::span<const Sample> samples, const TreeOptions& options)
      : samples_(samples), options_(options), classes_(classes_of(samples)), class_count_(labels_of(samples).size()) {
    for (size_t feature = 0; feature < samples.front().values.size(); ++feature) {
      const auto all = [&](const auto& holds) {
        return std::all_of(samples.begin(), samples.end(),
                           [&](const Sample& own) { return holds(own.values[feature]); });
      };
      if (all([](float own) { return !std::isnan(own); })) usable_.push_back(feature);
      whole_.push_back(all([](float own) { return own == std::floor(own); }));
    }
  }

  void grow(Members members, std::vector<Leaf::Range> ranges, size_t depth) {
    Cut best;
    const Counts counts = counts_of(members);
    for (const size_t feature : depth<options_.depth && entropy(counts)> 0 ? usable_ : Members())
      try_cuts(members, counts, feature, best);
    if (best.merit <= 0) {
      finish(members, std::move(ranges));
      return;
    }
    const double margin = 0.35 * best.gap.size();
    const double at = roundest({best.gap.low + margin, best.gap.high - margin});
    const auto middle = std::stable_partition(members.begin(), members.end(),
                                              [&](size_t i) { return value(i, best.feature) <= best.gap.low; });
    std::vector<Leaf::Range> above = ranges;
    narrow(ranges, best.feature, {-kInfinity, whole_[best.feature] ? std::floor(at) : at});
    narrow(above, best.feature, {whole_[best.feature] ? std::floor(at) + 1 : at, kInfinity});
    grow({members.begin(), middle}, std::move(ranges), depth + 1);
    grow({middle, members.end()}, std::move(above), depth + 1);
  }

  DecisionTree tree;

 private:
  struct Cut {
    double merit = 0;
    size_t feature = 0;
    Interval gap;
  };

  double value(size_t sample, size_t feature) const { return samples_[sample].values[feature]; }

  Counts counts_of(const Members& members) const {
    Counts counts(class_count_);
    for (const size_t i : members) ++counts[classes_[i]];
    return counts;
  }

  /// Whether to try the cut just before each of the members, which are sorted by the feature.
  std::vector<bool> candidates(const Members& members, size_t feature) const {
    std::vector<bool> tried(members.size() + 1);
    std::vector<std::pair<size_t, size_t>> spans(class_count_, {SIZE_MAX, 0});
    for (size_t begin = 0, end = 0; begin < members.size(); begin = end) {
      bool mixed = false;
      while (end < members.size() && value(members[end], feature) == value(members[begin], feature))
        mixed |= classes_[members[end++]] != classes_[members[begin]];
      for (size_t i = begin; i < end; ++i) {
        auto& span = spans[classes_[members[i]]];
        span = {std::min(span.first, begin), end};
      }
      if (mixed || (begin > 0 && classes_[members[begin - 1]] != classes_[members[begin]])) tried[begin] = true;
      if (mixed) tried[end] = true;
    }
    if (options_.cuts == TreeOptions::Cuts::H1) return tried;
    std::erase_if(spans, [](auto& span) { return span.second == 0; });
    std::vector<std::pair<size_t, std::ptrdiff_t>> ends;
    std::ptrdiff_t most = 0;
    for (const auto& own : spans) {
      for (const size_t cut : {own.first, own.second}) {
        const auto parted = std::count_if(spans.begin(), spans.end(), [&](auto& span) { return span.second <= cut; }) *
                            std::count_if(spans.begin(), spans.end(), [&](auto& span) { return span.first >= cut; });
        ends.emplace_back(cut, parted);
        most = std::max(most, parted);
      }
    }
    tried.assign(tried.size(), false);
    for (const auto& [cut, parted] : ends) tried[cut] = options_.cuts == TreeOptions::Cuts::H2 || parted == most;
    return tried;
  }

  // Among cuts that gain about as much, one through a wide gap is the likeliest to hold on another sheet.
  void try_cuts(Members members, const Counts& counts, size_t feature, Cut& best) {
    std::stable_sort(members.begin(), members.end(),
                     [&](size_t a, size_t b) { return value(a, feature) < value(b, feature); });
    const std::vector<bool> tried = candidates(members, feature);
    const double extent = value(members.back(), feature) - value(members.front(), feature);
    const double before = entropy(counts);
    Counts left(class_count_);
    Counts right = counts;
    for (size_t i = 1; i < members.size(); ++i) {
      ++left[classes_[members[i - 1]]];
      --right[classes_[members[i - 1]]];
      if (!tried[i] || std::min(i, members.size() - i) < options_.smallest_leaf) continue;
      ++tree.cuts_tried;
      const Interval gap{value(members[i - 1], feature), value(members[i], feature)};
      const double gain = before - entropy(left) - entropy(right);
      const double merit = gain > 1e-9 ? gain * (1 + (whole_[feature] ? 0 : gap.size() / extent)) : 0;
      if (merit > best.merit) best = {merit, feature, gap};
    }
  }

  void finish(const Members& members, std::vector<Leaf::Range> ranges) {
    std::vector<Vote> weights;
    for (const size_t i : members) weights.push_back({samples_[i].label, 1});
    Leaf& leaf = tree.leaves.emplace_back(Leaf{std::move(ranges), tallied(weights), members.size()});
    if (usable_.empty() || usable_.front() != 0) return;
    Interval seen;
    for (const Sample& sample : samples_) {
      if (sample.label == leaf.votes.front().label) seen.add(sample.values.front());
    }
    if (seen.low > 0)
      narrow(leaf.ranges, 0,
             {roundest({0.6 * seen.low, 0.7 * seen.low}), roundest({1.4 * seen.high, 1.6 * seen.high})});
  }

  std::span<const Sample> samples_;
  TreeOptions options_;
  std::vector<size_t> classes_;
  size_t class_count_;
  std::vector<size_t> usable_;
  std::vector<bool> whole_;  ///< Whether a feature is a count.
};

}  // namespace

double roundest(Interval range) {
  for (int digits = -6; digits < 12; ++digits) {
    const double scale = std::pow(10.0, std::abs(digits));
    const double middle = range.middle();
    const double rounded = digits < 0 ? std::round(middle / scale) * scale : std::round(middle * scale) / scale;
    if (range.holds(rounded)) return rounded + 0.0;
  }
  return range.middle();
}

std::vector<Vote> DecisionTree::votes(const Features& values) const {
  for (const Leaf& leaf : leaves) {
    const auto holds = [&](const Leaf::Range& range) { return range.values.holds(values[range.feature]); };
    if (std::all_of(leaf.ranges.begin(), leaf.ranges.end(), holds)) return leaf.votes;
  }
  return {};
}

DecisionTree induce_tree(std::span<const Sample> samples, const TreeOptions& options) {
  if (samples.empty()) return {};
  Inducer inducer(samples, options);
  Members all(samples.size());
  std::iota(all.begin(), all.end(), 0);
  inducer.grow(std::move(all), {}, 0);
  return std::move(inducer.tree);
}

}  // namespace linewise
