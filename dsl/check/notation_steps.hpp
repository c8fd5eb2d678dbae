#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

/// Expands a notation's parts into its steps, and gives each field its type.
void compile_steps(NotationSource& source, Context& context);

}  // namespace linewise
