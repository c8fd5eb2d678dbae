#include "primitives/learning/validation.hpp"

#include "primitives/support/parallel.hpp"

namespace linewise {

Validation cross_validate(std::span<const Sample> samples, const std::vector<std::string>& origins,
                          const Trainer& train) {
  constexpr size_t kFolds = 10;
  std::map<std::string, std::map<std::string, size_t>> fold_of;
  for (size_t i = 0; i < samples.size(); ++i) fold_of[samples[i].label][origins[i]] = kFolds;
  size_t dealt = 0;
  for (auto& [label, folds] : fold_of) {
    for (auto& [origin, fold] : folds) fold = folds.size() > 1 ? dealt++ % kFolds : kFolds;
  }
  using Outcome = std::pair<std::string, std::string>;
  const auto try_fold = [&](size_t fold, std::vector<Outcome>& out) {
    std::vector<Sample> trained;
    std::vector<Sample> held;
    for (size_t i = 0; i < samples.size(); ++i)
      (fold_of.at(samples[i].label).at(origins[i]) == fold ? held : trained).push_back(samples[i]);
    if (held.empty()) return;
    const Predictor predict = train(trained);
    for (const Sample& sample : held) {
      const std::vector<Vote> votes = predict(sample.values);
      out.emplace_back(sample.label, votes.empty() ? "" : votes.front().label);
    }
  };
  Validation validation;
  for (const Outcome& outcome : parallel_collect<Outcome>(kFolds, 1, try_fold)) {
    ++validation.tried;
    ++(outcome.first == outcome.second ? validation.right : validation.confusions[outcome]);
  }
  return validation;
}

}  // namespace linewise
