#pragma once

#include "engine/trace/replay.hpp"

namespace linewise {

/// The matches, on a replay's blackboard, of clauses that are not its program's. Each match's `clause` is an index into
/// them. Throws Error if there are too many to try.
std::vector<Match> matches_of(const std::vector<Clause>& clauses, Replay& replay);

}  // namespace linewise
