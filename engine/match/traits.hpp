#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// What the matcher needs to know about a clause as a whole.
struct ClauseTraits {
  explicit ClauseTraits(const Clause& clause);

  bool negates = false;
  bool collects = false;
  bool has_witnesses = false;
  bool has_stand_ins = false;  ///< When a premise goes, another witness or mode may take its place.
  bool disruptive = false;     ///< Its firing tends to spoil its other matches, so they are best found lazily.
  bool costly = false;
  bool concurrent = true;  ///< Every built-in that it calls allows that.
};

}  // namespace linewise
