#pragma once

#include "engine/match/match.hpp"

namespace linewise::test {

/// The matches of a clause by brute force, for the real matcher to be compared with. It tries every element for every
/// variable in the order written, and asks all questions at the end. It uses no plan, no index and no memory.
/// Facts concluded by the firing `excused` do not count against a `no`.
std::vector<Match> naive_matches(const Program& program, uint32_t clause, Scene& scene, MatchId excused = kNoId);

}  // namespace linewise::test
