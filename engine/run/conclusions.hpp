#pragma once

#include "engine/match/matcher.hpp"
#include "engine/run/observer.hpp"

namespace linewise {

/// What one `mark`, `make` or group asks to have on the blackboard.
struct Conclusion {
  MatchId reason = kNoId;
  ModeId mode = 0;
  ElementId subject = kNoId;  ///< The element marked; none if one is to be made.
  ShapePointer shape;
  SmallVector<Value, 4> attributes;
  std::vector<ElementId> parts;
  std::vector<ElementId> claims;
  double confidence = 1;
  bool lasting = false;
  Value identity;  ///< If not none, it is a duplicate of any other with the same.

  FactId fact = kNoId;          ///< While it stands.
  FactId yields_to = kNoId;     ///< While it is held back by a better claim, or by a duplicate drawn earlier.
  ElementId contested = kNoId;  ///< What it last lost a claim on; none if it was a duplicate.
};

/// Truth maintenance. A conclusion stands while the firing behind it stands and no rival holds it back; when its fact
/// goes, so does every firing that rested on that fact, and whatever it held back gets another chance.
/// Each public change runs its whole cascade before it returns.
class Conclusions {
 public:
  /// `undone` is told of every firing that is undone.
  Conclusions(const Program& program, Blackboard& board, Matcher& matcher, Observer& observer,
              std::function<void(MatchId)> undone)
      : program_(program), board_(board), matcher_(matcher), observer_(observer), undone_(std::move(undone)) {}

  /// Makes a firing rest on these facts.
  void support(MatchId firing, std::span<const FactId> facts);
  /// Records a conclusion of the latest firing, and posts it if it can stand.
  void add(Conclusion conclusion);
  /// Undoes a firing. `defeated_by` are the facts that make one of its `no`s fail, if that is the cause.
  void retract(MatchId firing, const FactList& defeated_by = {});

  /// Takes in a fact that was posted from outside.
  void announce(FactId fact);
  /// Takes a fact away for good, with any duplicates that wait behind it.
  void remove(FactId fact);
  /// Gives a cell a new value, if the element has that cell and the value differs.
  void change(ElementId element, ModeId cell, const Value& value, MatchId reason);

  std::vector<ElementId> claims_of(FactId fact) const;
  /// Every conclusion that could be contested or undone, those that were too.
  const std::deque<Conclusion>& all() const { return all_; }

 private:
  using Id = uint32_t;
  struct FactState {
    Id conclusion = kNoId;
    std::vector<MatchId> dependents;
  };
  struct ValueHash {
    size_t operator()(const Value& value) const { return value.hash(); }
  };

  FactState& state_of(FactId fact);
  FactId duplicate_of(const Conclusion& conclusion) const;
  bool rests_on(MatchId firing, FactId fact) const;
  void offer(Id id);
  FactId post(const Conclusion& conclusion);
  void hold_back(Id id, FactId by, ElementId contested);
  void undo(MatchId firing, const FactList& defeated_by);
  void take_down(Id id);
  void withdraw(FactId fact);
  void cascade();
  void settle();

  const Program& program_;
  Blackboard& board_;
  Matcher& matcher_;
  Observer& observer_;
  std::function<void(MatchId)> undone_;
  std::deque<Conclusion> all_;
  std::vector<std::pair<Id, Id>> of_firing_;  ///< The range of each firing's conclusions, by match.
  std::vector<FactState> facts_;
  std::unordered_map<FactId, std::vector<Id>> held_back_;
  std::unordered_map<ElementId, Id> claimant_;
  std::unordered_map<Value, FactId, ValueHash> identities_;
  std::vector<MatchId> doomed_;
  std::vector<Id> hopeful_;
};

/// A fact's attributes as they are now, after any `change`.
std::vector<Value> current_attributes(const Program& program, const Blackboard& board, FactId fact);

}  // namespace linewise
