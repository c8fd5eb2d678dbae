#pragma once

#include "dsl/check/context.hpp"
#include "dsl/compiler.hpp"

namespace linewise {

/// Warns of what is legal but probably not meant, in a planned program. `files` are the sources to warn about, each
/// with whether it is part of a library.
void add_warnings(const Context& context, const std::vector<ConstantSource>& constants,
                  const std::map<uint32_t, bool>& files);

}  // namespace linewise
