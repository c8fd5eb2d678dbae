#pragma once

#include "dsl/check/expressions.hpp"

namespace linewise {

/// Compiles an Actions node.
std::vector<Action> compile_actions(const Node& actions, Context& context, ExpressionCompiler& expressions);

}  // namespace linewise
