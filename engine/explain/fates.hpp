// What became of the firings that did happen.
#pragma once

#include "engine/explain/near_misses.hpp"
#include "engine/explain/note.hpp"

namespace linewise {

struct Fate {
  double remoteness = 0;
  bool stands = false;  ///< What it concluded is there.
  Note note;
};

/// Which firings are of interest.
struct FateQuery {
  std::vector<bool> clauses;  ///< By id.
  ModeChoice modes;           ///< Only conclusions of these count; if empty, all do.
  Focus focus;
  ElementId subject = kNoId;  ///< If given, only marks on this element count.
};

/// The fates, as of the replay's moment, of the firings at a place; nearest first.
std::vector<Fate> fates_at(const Replay& replay, const FateQuery& query, size_t most);

}  // namespace linewise
