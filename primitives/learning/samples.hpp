// What every learner here works on: rows of numbers, each with a label.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace linewise {

/// NaN stands for a measure that has no answer.
using Features = std::vector<float>;

struct Sample {
  std::string label;
  Features values;
  float radius = 0;  ///< Of a hyperball, which stands for all the samples that were in it.
};

/// The share of a classifier's belief that a label has.
struct Vote {
  std::string label;
  double share = 0;
};

/// Sorted, and each once.
std::vector<std::string> labels_of(std::span<const Sample> samples);
/// For each sample, the position of its label among those.
std::vector<size_t> classes_of(std::span<const Sample> samples);

/// Adds up the weights of equal labels, and makes shares of them, the largest first.
std::vector<Vote> tallied(const std::vector<Vote>& weights);

}  // namespace linewise
