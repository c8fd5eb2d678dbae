#pragma once

#include <functional>
#include <map>

#include "primitives/learning/samples.hpp"

namespace linewise {

using Predictor = std::function<std::vector<Vote>(const Features&)>;
using Trainer = std::function<Predictor(std::span<const Sample>)>;

struct Validation {
  size_t tried = 0;
  size_t right = 0;
  /// How often each label was taken for another; for an empty one, if there was no answer.
  std::map<std::pair<std::string, std::string>, size_t> confusions;
};

/// Ten-fold cross-validation. Samples with the same `origin` are held out together, and a class that has only one
/// origin is not tried.
Validation cross_validate(std::span<const Sample> samples, const std::vector<std::string>& origins,
                          const Trainer& train);

}  // namespace linewise
