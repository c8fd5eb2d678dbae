// What the stepper shows of a paused run. The replay must have caught up with it.
#pragma once

#include "engine/run/engine.hpp"
#include "engine/trace/replay.hpp"

namespace linewise {

/// Its rule, bindings and place, on one line.
std::string match_text(const Replay& replay, const Match& match);
/// Up to `most` matches, starting with the one that is about to fire, and the rules that have yet to be matched.
std::string agenda_text(const Replay& replay, const Engine& engine, const Match* next, size_t most);
std::string board_text(const Replay& replay);
std::string element_text(const Replay& replay, ElementId element);
/// The matches of conditions; if there is none, the nearest miss. Throws Error if they do not compile.
std::string query_text(Replay& replay, const BuiltinTable& builtins, const std::string& conditions);

}  // namespace linewise
