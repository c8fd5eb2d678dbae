// What a test measured, against what it requires.
#pragma once

#include <set>

#include "engine/explain/phrases.hpp"

namespace linewise {

/// One measure that decided a test.
struct Measurement {
  std::string subject;  ///< An expression of the rule language, in the rule's own variables.
  Value value;
  std::string relation;  ///< That the test needs between the value and the limit; empty if the value only informs.
  Value limit;
  std::string text;                    ///< "distance(a, b) = 3.4mm, needs < 3mm".
  std::vector<std::string> constants;  ///< That went into either side.
  Span span;
};

/// Takes tests apart, on a replay's blackboard as it stands.
class Measurer {
 public:
  Measurer(Replay& replay, const Clause& clause) : replay_(replay), phrases_(replay), clause_(clause) {}

  /// How badly a test fails: zero if it holds, about a half if it only just fails, and up to two.
  double shortfall(const Expression& test, const Frame& frame);
  /// Appends the measures on which it turns: those that fail it if it fails, else those that bear it out.
  void measure(const Expression& test, const Frame& frame, std::vector<Measurement>& found);
  /// The same for a test that is `wanted` to be true, or false.
  void measure(const Expression& test, const Frame& frame, bool wanted, std::vector<Measurement>& found);

 private:
  double shortfall(const Expression& test, const Frame& frame, bool wanted);
  double relation_shortfall(const Expression& call, const Frame& frame, bool wanted);
  void measure_comparison(const Expression& test, const Frame& frame, bool wanted, std::vector<Measurement>& found);
  void measure_relation(const Expression& test, const Frame& frame, bool wanted, std::vector<Measurement>& found);
  void add_complaints(const Expression& expression, const Frame& frame, std::vector<Measurement>& found);
  std::optional<double> gap(const Expression& call, const Frame& frame);
  Measurement worded(Measurement measurement, const Type& type, const Expression& test, const Expression* limit) const;
  std::string text(const Expression& expression) const;

  Replay& replay_;
  Phrases phrases_;
  const Clause& clause_;
  std::set<Slot> followed_;  ///< The definitions that have been searched for complaints.
};

/// Appends the names of the constants in an expression that are not yet listed.
void add_constants(const Program& program, const Expression& expression, std::vector<std::string>& names);

}  // namespace linewise
