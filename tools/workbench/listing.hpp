#pragma once

#include "engine/trace/replay.hpp"
#include "tools/export/feature.hpp"

namespace linewise {

/// Which events to list. One must pass every part that is given.
struct EventFilter {
  std::vector<bool> rules;  ///< By rule; empty for all.
  ElementId element = kNoId;
  std::optional<Box> region;
  std::vector<std::string> kinds;  ///< Of "fired", "retracted", "lost" and "message"; empty for all.
};

/// Writes the events from `first` on, step by step, in the author's names. What was given is left out. Returns how many
/// passed the filter.
size_t list_events(const Replay& replay, const EventFilter& filter, Moment first, const Sink& sink);

/// How many there were of each kind, on one line.
std::string event_totals(const History& history);

}  // namespace linewise
