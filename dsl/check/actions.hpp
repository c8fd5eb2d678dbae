#pragma once

#include "dsl/check/expressions.hpp"

namespace linewise {

/// Compiles a Mark, Make or Group node.
Action compile_action(const Node& node, Context& context, const std::vector<Variable>& scope);

}  // namespace linewise
