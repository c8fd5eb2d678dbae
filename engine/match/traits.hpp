#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// One mode that one of a clause's patterns asks for.
struct Interest {
  uint32_t clause = 0;
  uint32_t pattern = 0;
  ModeId mode = 0;
  /// The plain tests that read nothing but that one fact. A fact that fails them need not wake the clause.
  std::vector<const Expression*> guards;
};

/// What the matcher needs to know about a clause as a whole.
struct ClauseTraits {
  ClauseTraits(const Clause& clause, uint32_t id);

  std::vector<Interest> interests;

  bool negates = false;
  bool collects = false;
  bool has_exemplares = false;
  bool has_stand_ins = false;  ///< When a premise goes, another exemplar or mode may take its place.
  bool disruptive = false;     ///< Its firing tends to spoil its other matches, so they are best found lazily.
  bool costly = false;
  bool reads_text = false;
  bool concurrent = true;  ///< Every built-in that it calls allows that.
};

}  // namespace linewise
