#pragma once

#include <mutex>
#include <optional>

#include "primitives/learning/neighbours.hpp"
#include "primitives/learning/perceptron.hpp"

namespace linewise {

/// A pack's examples, as its rules can ask them. It may be asked on several threads at once.
class Classifier {
 public:
  /// `scales`, if there are any, fix the metric.
  Classifier(std::vector<Sample> samples, const Features& scales)
      : samples_(std::move(samples)), neighbours_(scales.empty() ? fit_metric(samples_) : Metric{scales}, samples_) {}

  std::vector<Vote> by_neighbours(const Features& values) const { return neighbours_.votes(values); }
  /// The network is trained when it is first asked.
  std::vector<Vote> by_network(const Features& values) const {
    std::call_once(trained_, [&] { network_.emplace(samples_); });
    return network_->votes(values);
  }

 private:
  std::vector<Sample> samples_;
  Neighbours neighbours_;
  mutable std::once_flag trained_;
  mutable std::optional<Perceptron> network_;
};

}  // namespace linewise
