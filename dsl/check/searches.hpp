// The `search` action is written in terms of others. `search valve in region priority 3` makes an element of the mode
// `search_for_valve`, and a generated rule of priority 3 marks those, oldest first, as `searched`. So searches wait on
// the one agenda, and are traced, explained and retracted as anything else is.
#pragma once

#include <set>

#include "dsl/check/context.hpp"

namespace linewise {

class Searches {
 public:
  static constexpr const char* kSource = "<searches>";

  /// Turns each `search` action of the files into a `make`.
  explicit Searches(std::vector<Node>& files);

  bool empty() const { return targets_.empty(); }
  /// The declarations and rules that those need.
  SourceFile queue() const;
  /// Reports what is searched for and is no mode.
  void check_targets(const Context& context) const;
  /// Warns of searches that no rule looks at.
  void check_answers(const Context& context) const;

 private:
  void visit(Node& node);

  std::map<std::string, Span> targets_;
  std::map<long long, std::set<std::string>> by_priority_;
};

}  // namespace linewise
