#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

/// Adds a Test node to the program's tests.
void compile_test(const Node& node, Context& context);

}  // namespace linewise
