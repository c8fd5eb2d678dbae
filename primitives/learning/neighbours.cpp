#include "primitives/learning/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

std::vector<Features> places_of(std::span<const Sample> samples, const Metric& metric) {
  std::vector<Features> places;
  for (const Sample& sample : samples) places.push_back(metric.place(sample.values));
  return places;
}

}  // namespace

Neighbours::Neighbours(Metric metric, std::span<const Sample> samples) : metric_(std::move(metric)) {
  for (const Sample& sample : samples) add(sample);
}

void Neighbours::add(const Sample& sample) {
  known_.push_back({sample.label, metric_.place(sample.values), sample.radius});
}

// Within a ball the distance keeps a little of its size, so that of two that overlap the nearer wins.
void Neighbours::update(Nearest& nearest, const Features& place, size_t first) const {
  auto& entries = nearest.entries;
  for (size_t i = first; i < known_.size(); ++i) {
    const float to_centre = apart(place, known_[i].values);
    const float distance = std::max(to_centre - known_[i].radius, 0.2F * to_centre);
    if (distance >= entries.back().distance) continue;
    entries.back() = {distance, static_cast<uint32_t>(i)};
    for (size_t k = entries.size() - 1; k > 0 && distance < entries[k - 1].distance; --k)
      std::swap(entries[k], entries[k - 1]);
  }
}

// Lu weighs by 1 / distance. A class that is easy to learn keeps few samples, and would then be outvoted from afar.
std::vector<Vote> Neighbours::votes(const Nearest& nearest) const {
  std::vector<Vote> weights;
  for (const Nearest::Entry& entry : nearest.entries) {
    if (entry.sample < known_.size())
      weights.push_back(
          {known_[entry.sample].label, std::pow((nearest.distance() + 1e-3) / (entry.distance + 1e-3), 6)});
  }
  return tallied(weights);
}

std::vector<Vote> Neighbours::votes(const Features& values) const {
  Nearest nearest;
  update(nearest, metric_.place(values));
  return votes(nearest);
}

bool Neighbours::would_learn(const Nearest& nearest, const std::string& label) const {
  return nearest.distance() > kFamiliar || votes(nearest).front().label != label;
}

std::vector<size_t> informative_samples(std::span<const Sample> samples) {
  Neighbours kept(fit_metric(samples));
  const std::vector<Features> places = places_of(samples, kept.metric());
  std::vector<size_t> chosen;
  for (const size_t i : farthest_first(places, places.size())) {
    Nearest nearest;
    kept.update(nearest, places[i]);
    if (!kept.would_learn(nearest, samples[i].label)) continue;
    kept.add(samples[i]);
    chosen.push_back(i);
  }
  return chosen;
}

// A ball holds only what is nearer to its centre than to the other class, which keeps balls of two classes apart.
std::vector<Hyperball> hyperballs(std::span<const Sample> samples, const Metric& metric) {
  const std::vector<Features> places = places_of(samples, metric);
  const std::vector<size_t> classes = classes_of(samples);
  std::vector<float> reach(samples.size(), 1e30F);
  parallel_blocks(samples.size(), 64, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      for (size_t k = 0; k < samples.size(); ++k) {
        if (classes[k] != classes[i]) reach[i] = std::min(reach[i], apart(places[i], places[k]) / 2);
      }
    }
  });
  std::vector<bool> covered(samples.size());
  const auto held_by = [&](size_t centre) {
    std::vector<size_t> held;
    for (size_t k = 0; k < samples.size(); ++k) {
      if (covered[k] || classes[k] != classes[centre]) continue;
      if (k == centre || apart(places[centre], places[k]) + samples[k].radius <= reach[centre]) held.push_back(k);
    }
    return held;
  };
  // A ball never gains, so its last count will do until it comes to the top.
  std::priority_queue<std::pair<size_t, size_t>> queue;
  for (size_t i = 0; i < samples.size(); ++i) queue.emplace(samples.size(), i);
  std::vector<Hyperball> balls;
  while (!queue.empty()) {
    const auto [count, centre] = queue.top();
    queue.pop();
    if (covered[centre]) continue;
    const std::vector<size_t> held = held_by(centre);
    if (held.size() < count) {
      queue.emplace(held.size(), centre);
      continue;
    }
    Hyperball& ball = balls.emplace_back(Hyperball{centre});
    for (const size_t k : held) {
      covered[k] = true;
      ball.radius = std::max(ball.radius, apart(places[centre], places[k]) + samples[k].radius);
    }
  }
  return balls;
}

}  // namespace linewise
