#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// The planner keeps a set of variables in one machine word.
inline constexpr size_t kMostVariables = 64;

/// Orders a clause's conditions and chooses its look-ups, for the whole search and for each seed.
void plan_clause(Clause& clause);

}  // namespace linewise
