// A small neural network: one hidden layer, and an output for each class.
#pragma once

#include "primitives/learning/samples.hpp"

namespace linewise {

class Perceptron {
 public:
  /// Of many samples it trains on the first in farthest-first order, and keeps the weights that did best on the rest.
  /// The same samples give the same network.
  explicit Perceptron(std::span<const Sample> samples);

  /// Empty if there were no samples.
  std::vector<Vote> votes(const Features& values) const;

 private:
  static constexpr size_t kHidden = 18;

  struct Pass {
    Features hidden;
    Features output;
  };

  void standardise(std::span<const Sample> samples);
  /// With a constant 1 at its end.
  Features input_for(const Features& values) const;
  Pass forward(const Features& input) const;
  void step(const Features& input, size_t wanted, float rate);

  std::vector<std::string> labels_;
  Features means_;
  Features scales_;
  Features first_;   ///< A row for each hidden unit.
  Features second_;  ///< A row for each class.
};

}  // namespace linewise
