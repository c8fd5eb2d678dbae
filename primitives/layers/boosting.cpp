#include "primitives/layers/boosting.hpp"

#include <cstring>
#include <random>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr size_t kBins = 32;
constexpr size_t kLeaves = size_t{1} << LevelTree::kDepth;
constexpr size_t kFeaturesTried = 14;  // At each level. Few make the trees differ, which carries over better.
constexpr double kTotalRate = 24;      // The learning rate times the number of trees.
constexpr double kFastestRate = 0.4;
constexpr float kDamping = 12;  // In samples: a leaf with few stays near zero.

struct Slope {
  float gradient = 0;
  float curvature = 0;

  void operator+=(const Slope& other) {
    gradient += other.gradient;
    curvature += other.curvature;
  }
  double gain() const { return double(gradient) * gradient / (std::max(curvature, 0.0F) + kDamping); }
};

/// One feature of all the samples, in bins that hold about equally many.
struct BinnedFeature {
  BinnedFeature() = default;
  BinnedFeature(const std::vector<const PixelSample*>& samples, size_t feature) {
    std::array<size_t, 256> counts{};
    for (const PixelSample* sample : samples) ++counts[sample->features[feature]];
    std::array<uint8_t, 256> bin_of{};
    for (size_t level = 0, below = 0; level < counts.size(); below += counts[level++]) {
      bin_of[level] = static_cast<uint8_t>(std::min(kBins - 1, below * kBins / samples.size()));
      std::fill(tops.begin() + bin_of[level], tops.end(), static_cast<uint8_t>(level));
    }
    for (const PixelSample* sample : samples) bins.push_back(bin_of[sample->features[feature]]);
  }

  std::vector<uint8_t> bins;
  std::array<uint8_t, kBins> tops{};  ///< The greatest value in each bin or below it.
};

struct LevelSplit {
  double gain = -1;
  size_t feature = 0;
  size_t bin = 0;
};

LevelSplit best_split(const BinnedFeature& feature, const std::vector<Slope>& slopes, const std::vector<uint8_t>& nodes,
                      size_t count) {
  std::vector<std::array<Slope, kBins>> sums(count);
  for (size_t i = 0; i < slopes.size(); ++i) sums[nodes[i]][feature.bins[i]] += slopes[i];
  std::array<double, kBins> gains{};
  for (const std::array<Slope, kBins>& node : sums) {
    Slope all;
    for (const Slope& bin : node) all += bin;
    Slope below;
    for (size_t bin = 0; bin < kBins; ++bin) {
      below += node[bin];
      gains[bin] += below.gain() + Slope{all.gradient - below.gradient, all.curvature - below.curvature}.gain();
    }
  }
  const auto* const best = std::max_element(gains.begin(), gains.end());
  return {*best, 0, static_cast<size_t>(best - gains.begin())};
}

constexpr ptrdiff_t kRunLength = 32;
using RunSums = std::array<int32_t, kRunLength>;

/// For a run of pixels. Most runs are plainly of the class or plainly not after a few trees, and skip the rest.
LINEWISE_VECTORISED RunSums leaf_sums(std::span<const LevelTree> trees, const std::vector<const uint8_t*>& features,
                                      ptrdiff_t at, int32_t plain) {
  constexpr size_t kBetweenChecks = 8;
  RunSums sums{};
  for (size_t k = 0; k < trees.size(); ++k) {
    const LevelTree& tree = trees[k];
    using Bytes = uint8_t __attribute__((vector_size(kRunLength)));
    Bytes numbers{};
    for (size_t level = LevelTree::kDepth; level-- > 0;) {
      Bytes values;
      std::memcpy(&values, features[tree.features[level]] + at, sizeof values);
      numbers = numbers + numbers - reinterpret_cast<Bytes>(values > tree.thresholds[level]);
    }
    std::array<uint8_t, kRunLength> leaves{};
    std::memcpy(leaves.data(), &numbers, sizeof numbers);
    for (size_t i = 0; i < sums.size(); ++i) sums[i] += tree.leaves[leaves[i]];
    if ((k + 1) % kBetweenChecks != 0) continue;
    int32_t least = INT32_MAX;
    for (const int32_t sum : sums) least = std::min(least, std::abs(sum));
    if (least > plain) break;
  }
  return sums;
}

int16_t as_leaf(double odds) {
  return static_cast<int16_t>(std::lround(std::clamp(odds, -20.0, 20.0) / LevelTree::kLeafUnit));
}

}  // namespace

BoostedTrees boost_trees(const std::vector<const PixelSample*>& samples, size_t count,
                         const std::vector<size_t>& allowed) {
  std::vector<BinnedFeature> features(samples.front()->features.size());
  parallel_blocks(features.size(), 1, [&](size_t k, size_t) { features[k] = BinnedFeature(samples, k); });
  std::array<double, 2> totals{};
  for (const PixelSample* sample : samples) totals[sample->is_class ? 1 : 0] += sample->weight;
  std::vector<float> weights;
  std::vector<float> targets;
  for (const PixelSample* sample : samples) {
    weights.push_back(static_cast<float>(sample->weight * double(samples.size()) / (totals[0] + totals[1])));
    targets.push_back(sample->is_class ? 1 : 0);
  }

  BoostedTrees trees(1);
  trees[0].leaves.fill(as_leaf(std::log(totals[1] / totals[0])));
  std::vector<float> odds(samples.size(), static_cast<float>(trees[0].leaves[0] * LevelTree::kLeafUnit));
  const double rate = std::min(kFastestRate, kTotalRate / double(count));
  std::mt19937 chance(1);  // NOLINT(cert-msc51-cpp)
  std::vector<Slope> slopes(samples.size());
  while (trees.size() < count) {
    for (size_t i = 0; i < slopes.size(); ++i) {
      const float probability = 1 / (1 + std::exp(-odds[i]));
      slopes[i] = {weights[i] * (targets[i] - probability), weights[i] * probability * (1 - probability)};
    }
    LevelTree& tree = trees.emplace_back();
    std::vector<uint8_t> nodes(samples.size());
    for (size_t level = 0; level < LevelTree::kDepth; ++level) {
      std::vector<LevelSplit> splits(kFeaturesTried);
      for (LevelSplit& split : splits) split.feature = allowed[chance() % allowed.size()];
      parallel_blocks(splits.size(), 1, [&](size_t k, size_t) {
        const LevelSplit found = best_split(features[splits[k].feature], slopes, nodes, size_t{1} << level);
        splits[k] = {found.gain, splits[k].feature, found.bin};
      });
      const LevelSplit best =
          *std::max_element(splits.begin(), splits.end(), [](auto& a, auto& b) { return a.gain < b.gain; });
      const BinnedFeature& chosen = features[best.feature];
      tree.features[level] = static_cast<uint8_t>(best.feature);
      tree.thresholds[level] = chosen.tops[best.bin];
      for (size_t i = 0; i < nodes.size(); ++i) nodes[i] |= (chosen.bins[i] > best.bin ? 1U : 0U) << level;
    }
    std::array<Slope, kLeaves> leaves{};
    for (size_t i = 0; i < nodes.size(); ++i) leaves[nodes[i]] += slopes[i];
    constexpr double kLongestStep = 4;
    for (size_t k = 0; k < kLeaves; ++k)
      tree.leaves[k] = as_leaf(rate * std::clamp<double>(leaves[k].gradient / (leaves[k].curvature + kDamping),
                                                         -kLongestStep, kLongestStep));
    for (size_t i = 0; i < nodes.size(); ++i)
      odds[i] += static_cast<float>(tree.leaves[nodes[i]] * LevelTree::kLeafUnit);
  }
  return trees;
}

Plane probabilities_by(std::span<const LevelTree> trees, const std::vector<GreyImage>& features, float gain) {
  constexpr double kPlainOdds = 4.5;  // About 99 to 1.
  std::vector<const uint8_t*> values(features.size());
  std::transform(features.begin(), features.end(), values.begin(),
                 [](const GreyImage& plane) { return plane.row(0).data(); });
  Plane out(features[0].width(), features[0].height());
  const float unit = gain * static_cast<float>(LevelTree::kLeafUnit);
  for (ptrdiff_t next = 0; next < out.size(); next += kRunLength) {
    const ptrdiff_t at = std::min(next, out.size() - kRunLength);
    const RunSums sums = leaf_sums(trees, values, at, static_cast<int32_t>(kPlainOdds / unit));
    for (size_t i = 0; i < sums.size(); ++i) out.data()[at + i] = 1 / (1 + std::exp(-unit * float(sums[i])));
  }
  return out;
}

}  // namespace linewise
