#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

/// Gathers each notation's parts from all packs, and compiles it, but for the lists that it takes from constants.
void declare_notations(const std::vector<Node>& files, Context& context);

/// Fills in those lists.
void finish_notations(Context& context);

}  // namespace linewise
