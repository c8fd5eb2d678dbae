#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// Where bound elements can change places without changing what a clause asks or does, adds tests that let only one
/// of those arrangements match.
void break_symmetries(Clause& clause);

}  // namespace linewise
