#include "primitives/learning/metric.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace linewise {
namespace {

constexpr size_t kLanes = 8;

class Spread {
 public:
  void add(float value) {
    const double known = std::isnan(value) ? 0 : value;
    const double step = known - mean_;
    mean_ += step / ++count_;
    squares_ += step * (known - mean_);
  }
  double squares() const { return squares_; }
  double variance() const { return count_ > 1 ? squares_ / (count_ - 1) : 0; }

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
};

}  // namespace

Features Metric::place(const Features& values) const {
  Features scaled((scales.size() + kLanes - 1) / kLanes * kLanes);
  for (size_t i = 0; i < std::min(scales.size(), values.size()); ++i)
    scaled[i] = std::isnan(values[i]) ? 0 : std::clamp(values[i] * scales[i], -1e15F, 1e15F);
  return scaled;
}

// Separate sums let the compiler use vector instructions without changing the result.
float apart(const Features& a, const Features& b) {
  std::array<float, kLanes> sums{};
  for (size_t i = 0; i < a.size(); i += kLanes) {
    for (size_t k = 0; k < kLanes; ++k) sums[k] += (a[i + k] - b[i + k]) * (a[i + k] - b[i + k]);
  }
  return std::sqrt(((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7])));
}

Metric fit_metric(std::span<const Sample> samples, std::span<const Features> population) {
  constexpr double kDoubt = 2;        // As if so many samples had shown the whole spread within one class.
  constexpr double kTightest = 0.01;  // No class is believed to have less than this share of the variance.
  const size_t width = !samples.empty() ? samples.front().values.size() : population.empty() ? 0 : population[0].size();
  const std::vector<size_t> classes = classes_of(samples);
  const size_t class_count = labels_of(samples).size();
  Metric metric{Features(width)};
  double usual = 0;
  for (size_t feature = 0; feature < width; ++feature) {
    Spread whole;
    std::vector<Spread> own(class_count);
    for (const Features& values : population) whole.add(values[feature]);
    for (size_t i = 0; i < samples.size(); ++i) {
      whole.add(samples[i].values[feature]);
      own[classes[i]].add(samples[i].values[feature]);
    }
    const double total = whole.variance();
    if (total < 1e-12) continue;
    double squares = kDoubt * total;
    for (const Spread& each : own) squares += each.squares();
    const double within = std::max(squares / (kDoubt + double(samples.size() - class_count)), kTightest * total);
    metric.scales[feature] = static_cast<float>(1 / std::sqrt(within));
    usual += 2;
  }
  for (float& scale : metric.scales) scale /= static_cast<float>(std::sqrt(std::max(usual, 1e-9)));
  return metric;
}

std::vector<size_t> farthest_first(std::span<const Features> places, size_t most) {
  std::vector<float> remoteness(places.size(), std::numeric_limits<float>::infinity());
  std::vector<size_t> order;
  while (order.size() < std::min(most, places.size())) {
    const size_t next = order.emplace_back(std::max_element(remoteness.begin(), remoteness.end()) - remoteness.begin());
    for (size_t i = 0; i < places.size(); ++i) remoteness[i] = std::min(remoteness[i], apart(places[i], places[next]));
    remoteness[next] = -1;
  }
  return order;
}

}  // namespace linewise
