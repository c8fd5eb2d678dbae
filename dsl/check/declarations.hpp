// The passes that collect what a pack declares. Each reads all files, so the order of declarations does not matter.
#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

void declare_modes(const std::vector<Node>& files, Context& context);
void declare_functions(const std::vector<Node>& files, Context& context);

/// Merges every `phases` list into one order that agrees with them all.
void declare_phases(const std::vector<Node>& files, Context& context);

}  // namespace linewise
