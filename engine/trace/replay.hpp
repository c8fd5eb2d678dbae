#pragma once

#include "engine/match/join.hpp"
#include "engine/trace/history.hpp"

namespace linewise {

/// The blackboard of a recorded run at any moment, with the means to ask about it. No rule fires.
/// Going forward costs only the events in between; going back starts again from nothing.
class Replay {
 public:
  Replay(const Program& compiled, const Sheet& scanned, const History& recorded);
  Replay(const Replay&) = delete;
  Replay& operator=(const Replay&) = delete;

  void seek(Moment moment);
  Moment now() const { return now_; }

  const Program& program;
  const Sheet& sheet;
  const History& history;
  Blackboard board;  ///< Its elements and facts have the numbers that they had.
  Scene scene;
  Evaluator evaluator;
  Join join;

 private:
  void post(const History::PastFact& fact);

  Moment now_ = 0;
  size_t recalled_ = 0;
};

}  // namespace linewise
