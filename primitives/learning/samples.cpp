#include "primitives/learning/samples.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace linewise {

std::vector<std::string> labels_of(std::span<const Sample> samples) {
  std::set<std::string> labels;
  for (const Sample& sample : samples) labels.insert(sample.label);
  return {labels.begin(), labels.end()};
}

std::vector<size_t> classes_of(std::span<const Sample> samples) {
  const std::vector<std::string> labels = labels_of(samples);
  std::vector<size_t> classes;
  for (const Sample& sample : samples)
    classes.push_back(std::lower_bound(labels.begin(), labels.end(), sample.label) - labels.begin());
  return classes;
}

std::vector<Vote> tallied(const std::vector<Vote>& weights) {
  std::map<std::string, double> sums;
  double total = 0;
  for (const Vote& vote : weights) {
    sums[vote.label] += vote.share;
    total += vote.share;
  }
  std::vector<Vote> votes;
  for (const auto& [label, sum] : sums) {
    if (sum > 0) votes.push_back({label, sum / total});
  }
  std::stable_sort(votes.begin(), votes.end(), [](const Vote& a, const Vote& b) { return a.share > b.share; });
  return votes;
}

}  // namespace linewise
