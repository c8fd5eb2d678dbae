#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

/// Compiles every rule set into the program's rules and clauses, which are not yet planned.
void compile_rules(const std::vector<Node>& files, Context& context);

}  // namespace linewise
