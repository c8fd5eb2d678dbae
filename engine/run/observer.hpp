#pragma once

#include "engine/match/match.hpp"

namespace linewise {

struct Conclusion;

/// Told of everything that happens in a run, in order, on the thread that runs it. It must not change the blackboard.
class Observer {
 public:
  virtual ~Observer() = default;

  /// Before the match's actions are carried out.
  virtual void fired(MatchId, const Match&) {}
  /// A group is about to be made. It counts as a firing, with no variables, that rests on those that tied it.
  virtual void grouped(MatchId, const Match&, std::span<const MatchId> /*ties*/) {}
  /// A fired match has ceased to hold. The facts, if any, are of an element that one of its `no`s forbids.
  virtual void retracted(MatchId, std::span<const FactId> /*defeated_by*/) {}
  virtual void posted(FactId) {}
  virtual void withdrawn(FactId) {}
  /// A conclusion lost a claim, or was there already.
  virtual void held_back(const Conclusion&) {}
  /// A `message` action.
  virtual void message(const Action&, std::string_view) {}
};

}  // namespace linewise
