#pragma once

#include "engine/run/conclusions.hpp"

namespace linewise {

/// An action with its expressions evaluated. All of a firing's are worked out before any is carried out.
struct Effect {
  const Action* action = nullptr;
  std::vector<ElementId> subjects;
  Conclusion conclusion;  ///< Of `mark` and `make`; for `change` and `message`, its one attribute is the value or text.
};

/// An action by itself, of no firing.
Effect work_out(const Program& program, Evaluator& evaluator, const Action& written, const Frame& frame);
Effect work_out(const Program& program, Evaluator& evaluator, MatchId id, const Match& match, size_t action);

}  // namespace linewise
