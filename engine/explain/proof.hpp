#pragma once

#include "engine/explain/note.hpp"
#include "engine/explain/verdicts.hpp"

namespace linewise {

/// Why a fact stands or stood: its rule, each condition with what was measured, and so on for the facts that those
/// rest on, down to what was given or `depth` rules deep. A fact is proved once, where it first occurs.
Note prove(Replay& replay, FactId fact, size_t depth);

/// A verdict's line, with its measurements. A failing one names its constants and where they are set.
Note verdict_note(const Replay& replay, const Verdict& verdict);

/// What a verdict found, on one line.
std::string verdict_summary(const Verdict& verdict);

/// Enough of a group's ties to hold it together.
std::vector<FiringId> spanning_ties(const History& history, const History::Firing& group);

}  // namespace linewise
