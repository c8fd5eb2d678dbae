#pragma once

#include "dsl/compiler.hpp"
#include "knowledge/pack.hpp"

namespace linewise {

/// The same errors, in which an unknown name that a pack has is told with the `use` line that brings it.
CompileError with_name_advice(const CompileError& failure, const PackOptions& options);

}  // namespace linewise
