#pragma once

#include "engine/match/evaluator.hpp"
#include "knowledge/learning/examples.hpp"

namespace linewise {

/// Measures the features that some examples list, on the blackboard of a run of their pack.
class FeatureMeter {
 public:
  /// Throws Error if the elements or the features make no sense in that pack. The built-ins must outlive it.
  FeatureMeter(const Program& pack, const BuiltinTable& builtins, const Examples& examples);

  /// Those of what is classified.
  const ModeChoice& modes() const { return clause().patterns.front().modes.front(); }
  /// Of a feature as it is written.
  const Type& type(size_t feature) const { return number(feature).operands.front().type; }

  /// For each element that has one of those modes and a shape, that fact.
  std::vector<FactId> candidates(const Blackboard& board) const;
  /// To the four digits that a file keeps.
  Features measure(Scene& scene, ElementId element) const;
  std::vector<Features> measure(Scene& scene, const std::vector<FactId>& facts) const;

 private:
  const Clause& clause() const { return program_.tests.back().expected.front(); }
  const Expression& number(size_t feature) const { return clause().tests[feature].operands.front(); }

  Program program_;
  size_t count_;
};

}  // namespace linewise
