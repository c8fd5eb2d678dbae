// Which objects want checking, and why.
#pragma once

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"

namespace linewise {

/// Whether it is the class of lettering that could not be read.
bool is_unread(const Mode& mode);

/// The texts of all `sheet_advice`, joined.
std::string pack_advice(const Program& program, const Blackboard& board);
/// What to say of an object of that class.
std::string unread_remark(const Value& guess);
/// Whether an attribute holds its object's doubt.
bool is_doubt(const Attribute& attribute);

class ObjectDoubts {
 public:
  /// From `first_answer` on, a fact that no rule concluded is a person's answer, and has no doubt.
  ObjectDoubts(const Program& program, const Blackboard& board, FactId first_answer = kNoId);

  /// An object's own attribute `doubt`, or else the reason for which its element is `flagged`. Empty if it has neither.
  std::string of(FactId fact) const;

 private:
  const Program& program_;
  const Blackboard& board_;
  FactId first_answer_;
  std::vector<ModeId> flags_;
  std::vector<bool> has_own_;  ///< For each mode.
};

}  // namespace linewise
