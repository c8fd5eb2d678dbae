// What was learned, as text that a person can read and edit.
#pragma once

#include "knowledge/learning/feature_meter.hpp"
#include "primitives/learning/tree.hpp"

namespace linewise {

class RuleWriter {
 public:
  /// `replaced` is the source of `pack` that the rules are to take the place of, or kNoId.
  RuleWriter(const Program& pack, const Examples& examples, const FeatureMeter& meter, uint32_t replaced)
      : pack_(pack), examples_(examples), meter_(meter), replaced_(replaced) {}

  /// A rule for each leaf. `preface` is a comment for the top of the file.
  std::string tree_rules(const DecisionTree& tree, const std::string& preface) const;
  /// A rule for each class, which asks `function`.
  std::string classifier_rules(const std::string& function, const std::string& preface) const;
  /// An object of the semantic network, with ranges that hold all of a class and shut out what they can of the rest.
  /// Throws Error if there is no example of it.
  std::string network_object(const std::string& label) const;

 private:
  std::string quantity(size_t feature, double value) const;
  std::string condition(const Leaf::Range& range) const;
  std::string action(const std::string& label, const std::string& confidence) const;
  std::string file(const std::string& preface, const std::string& modes, const std::string& rules) const;

  const Program& pack_;
  const Examples& examples_;
  const FeatureMeter& meter_;
  uint32_t replaced_;
};

}  // namespace linewise
