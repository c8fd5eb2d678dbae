#pragma once

#include "dsl/check/context.hpp"
#include "dsl/compiler.hpp"

namespace linewise {

/// Compiles the constants into the context and the program.
void compile_constants(const std::vector<ConstantSource>& sources, Context& context);

}  // namespace linewise
