// Classifying by the six nearest samples.
#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "primitives/learning/metric.hpp"

namespace linewise {

/// The nearest samples so far, nearest first.
struct Nearest {
  struct Entry {
    float distance = std::numeric_limits<float>::infinity();
    uint32_t sample = UINT32_MAX;
  };
  std::array<Entry, 6> entries;

  float distance() const { return entries.front().distance; }
};

class Neighbours {
 public:
  /// A sample that is nearer than this to a known one of its class teaches nothing.
  static constexpr float kFamiliar = 0.45F;

  explicit Neighbours(Metric metric = {}, std::span<const Sample> samples = {});

  void add(const Sample& sample);
  size_t size() const { return known_.size(); }
  const Metric& metric() const { return metric_; }

  /// Takes the samples from `first` on into account for a place of the metric.
  void update(Nearest& nearest, const Features& place, size_t first = 0) const;
  /// The nearer a sample, the more it weighs. Empty if there are none.
  std::vector<Vote> votes(const Nearest& nearest) const;
  std::vector<Vote> votes(const Features& values) const;
  /// Whether one with this label would be proposed wrongly, or is unlike all that are known.
  bool would_learn(const Nearest& nearest, const std::string& label) const;

 private:
  Metric metric_;
  std::vector<Sample> known_;  ///< With places for values.
};

/// The samples that are worth keeping, in farthest-first order.
std::vector<size_t> informative_samples(std::span<const Sample> samples);

struct Hyperball {
  size_t centre = 0;  ///< A sample.
  float radius = 0;
};

/// Lu's compression: again and again, the ball that holds most samples and none of another class.
std::vector<Hyperball> hyperballs(std::span<const Sample> samples, const Metric& metric);

}  // namespace linewise
