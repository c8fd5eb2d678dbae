#pragma once

#include "dsl/check/expressions.hpp"

namespace linewise {

/// The plain conjunctions that a Conditions node stands for, one for each way through its `either`s.
std::vector<std::vector<const Node*>> branches_of(const Node& conditions, const Context& context);

/// Compiles conditions into `clause`, and returns the variables that its actions may use.
std::vector<Variable> compile_conditions(const std::vector<const Node*>& conditions, Context& context, Clause& clause);

}  // namespace linewise
