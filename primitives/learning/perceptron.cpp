#include "primitives/learning/perceptron.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "primitives/learning/metric.hpp"

namespace linewise {

Perceptron::Perceptron(std::span<const Sample> samples) : labels_(labels_of(samples)) {
  constexpr size_t kMostTrained = 1000;
  constexpr size_t kFewestToSplit = 100;
  constexpr int kRounds = 20;
  constexpr int kStepsInRound = 2000;
  if (samples.empty()) return;
  standardise(samples);
  const std::vector<size_t> classes = classes_of(samples);
  const Metric metric = fit_metric(samples);
  std::vector<Features> inputs;
  std::vector<Features> places;
  for (const Sample& sample : samples) {
    inputs.push_back(input_for(sample.values));
    places.push_back(metric.place(sample.values));
  }
  const std::vector<size_t> trained = farthest_first(
      places, samples.size() < kFewestToSplit ? samples.size() : std::min(kMostTrained, samples.size() * 3 / 4));

  // The standard's distributions differ between libraries, and its engines do not.
  std::mt19937 random(1);
  const auto noise = [&](float size) { return size * (static_cast<float>(random() % 2001) / 1000 - 1); };
  first_.resize(kHidden * inputs.front().size());
  second_.resize(labels_.size() * (kHidden + 1));
  for (float& weight : first_) weight = noise(1 / std::sqrt(static_cast<float>(inputs.front().size())));
  for (float& weight : second_) weight = noise(0.2F);

  std::vector<bool> judged(samples.size(), true);
  for (const size_t i : trained) judged[i] = trained.size() == samples.size();
  std::pair best(first_, second_);
  double least = HUGE_VAL;
  for (int round = 0; round < kRounds; ++round) {
    for (int i = 0; i < kStepsInRound; ++i) {
      const size_t chosen = trained[random() % trained.size()];
      Features input = inputs[chosen];
      for (size_t k = 0; k + 1 < input.size(); ++k) input[k] += noise(0.2F);
      step(input, classes[chosen], 0.02F * static_cast<float>(kRounds - round) / kRounds);
    }
    double loss = 0;
    for (size_t i = 0; i < samples.size(); ++i)
      loss -= judged[i] ? std::log(forward(inputs[i]).output[classes[i]] + 1e-6) : 0;
    if (loss < least) best = {first_, second_};
    least = std::min(least, loss);
  }
  std::tie(first_, second_) = best;
}

void Perceptron::standardise(std::span<const Sample> samples) {
  for (size_t feature = 0; feature < samples.front().values.size(); ++feature) {
    double sum = 0;
    double squares = 0;
    for (const Sample& sample : samples) {
      const double value = std::isnan(sample.values[feature]) ? 0 : sample.values[feature];
      sum += value;
      squares += value * value;
    }
    const double mean = sum / double(samples.size());
    const double variance = squares / double(samples.size()) - mean * mean;
    means_.push_back(static_cast<float>(mean));
    scales_.push_back(variance > 1e-9 * (1 + mean * mean) ? static_cast<float>(1 / std::sqrt(variance)) : 0);
  }
}

Features Perceptron::input_for(const Features& values) const {
  Features input(means_.size() + 1, 1);
  for (size_t i = 0; i < means_.size(); ++i) {
    const float value = i >= values.size() || std::isnan(values[i]) ? 0 : values[i];
    input[i] = std::clamp((value - means_[i]) * scales_[i], -5.0F, 5.0F);
  }
  return input;
}

Perceptron::Pass Perceptron::forward(const Features& input) const {
  Pass pass{Features(kHidden + 1, 1), Features(labels_.size())};
  for (size_t unit = 0; unit < kHidden; ++unit)
    pass.hidden[unit] = std::tanh(std::inner_product(input.begin(), input.end(), &first_[unit * input.size()], 0.0F));
  for (size_t k = 0; k < labels_.size(); ++k)
    pass.output[k] = std::inner_product(pass.hidden.begin(), pass.hidden.end(), &second_[k * (kHidden + 1)], 0.0F);
  const float highest = *std::max_element(pass.output.begin(), pass.output.end());
  float total = 0;
  for (float& output : pass.output) total += output = std::exp(output - highest);
  for (float& output : pass.output) output /= total;
  return pass;
}

// Back-propagation of the cross-entropy, with a slight decay of the weights.
void Perceptron::step(const Features& input, size_t wanted, float rate) {
  const float kept = 1 - 1e-3F * rate;
  const Pass pass = forward(input);
  Features blame(kHidden + 1);
  for (size_t k = 0; k < labels_.size(); ++k) {
    const float error = pass.output[k] - (k == wanted ? 1.0F : 0.0F);
    for (size_t unit = 0; unit <= kHidden; ++unit) {
      float& weight = second_[k * (kHidden + 1) + unit];
      blame[unit] += error * weight;
      weight = kept * weight - rate * error * pass.hidden[unit];
    }
  }
  for (size_t unit = 0; unit < kHidden; ++unit) {
    const float change = rate * blame[unit] * (1 - pass.hidden[unit] * pass.hidden[unit]);
    float* const weights = &first_[unit * input.size()];
    for (size_t i = 0; i < input.size(); ++i) weights[i] = kept * weights[i] - change * input[i];
  }
}

std::vector<Vote> Perceptron::votes(const Features& values) const {
  if (labels_.empty()) return {};
  const Features output = forward(input_for(values)).output;
  std::vector<Vote> weights;
  for (size_t k = 0; k < labels_.size(); ++k) weights.push_back({labels_[k], output[k]});
  return tallied(weights);
}

}  // namespace linewise
