#pragma once

#include "engine/match/matcher.hpp"

namespace linewise {

/// What one `mark`, `make` or group asks to have on the blackboard.
struct Conclusion {
  MatchId reason = kNoId;
  ModeId mode = 0;
  ElementId subject = kNoId;  ///< The element marked; none if one is to be made.
  ShapePointer shape;
  std::vector<Value> attributes;
  std::vector<ElementId> parts;
  std::vector<ElementId> claims;
  double confidence = 1;

  FactId fact = kNoId;       ///< While it stands.
  FactId yields_to = kNoId;  ///< While it is held back by a better claim, or by the same mark given earlier.
};

/// Truth maintenance. A conclusion stands while the firing behind it stands and no rival holds it back; when its fact
/// goes, so does every firing that rested on that fact, and whatever it held back gets another chance.
class Conclusions {
 public:
  /// `retracted` is told of every firing that is undone.
  Conclusions(Blackboard& board, Matcher& matcher, std::function<void(MatchId)> retracted)
      : board_(board), matcher_(matcher), retracted_(std::move(retracted)) {}

  /// Records what a firing concludes, and posts what can stand.
  void add(MatchId firing, std::vector<Conclusion> conclusions);
  /// Undoes a firing. `defeated_by` are the facts that make one of its `no`s fail, if that is the cause.
  void retract(MatchId firing, const std::vector<FactId>& defeated_by = {});

  /// Every conclusion ever drawn, those that lost or were retracted too.
  const std::deque<Conclusion>& all() const { return all_; }

 private:
  using Id = uint32_t;

  void offer(Id id);
  void post(Id id);
  void undo(MatchId firing, const std::vector<FactId>& defeated_by);
  void withdraw(Id id);
  void cascade();
  void settle();
  void hold_back(Id id, FactId by);
  bool alive(Id id) const { return matcher_.match(all_[id].reason).state == Match::State::Fired; }

  Blackboard& board_;
  Matcher& matcher_;
  std::function<void(MatchId)> retracted_;
  std::deque<Conclusion> all_;
  std::vector<std::pair<Id, Id>> of_firing_;      ///< The range of each firing's conclusions, by match.
  std::vector<std::vector<MatchId>> dependents_;  ///< The firings that rest on each fact.
  std::unordered_map<FactId, std::vector<Id>> held_back_;
  std::unordered_map<ElementId, Id> claimant_;
  std::vector<MatchId> doomed_;
  std::vector<Id> hopeful_;
};

}  // namespace linewise
