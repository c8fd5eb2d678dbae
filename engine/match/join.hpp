#pragma once

#include "engine/match/evaluator.hpp"
#include "engine/program/program.hpp"

namespace linewise {

/// One way in which a clause's conditions hold.
struct Match {
  enum class State : uint8_t { Waiting, Fired, Retracted };

  uint32_t clause = 0;
  /// What tells it from the clause's other matches: the facts of the bound elements, then the item of each `each`.
  std::vector<uint32_t> key;
  /// The facts that it rests on, newest first: those of the bound elements, and of a witness for each `exists`.
  std::vector<FactId> premises;
  Frame frame;
  State state = State::Waiting;
};

/// Where a search for a clause's matches starts: with this element in this pattern, or, with no pattern, from nothing.
struct Seed {
  uint32_t clause = 0;
  uint32_t pattern = kNoId;
  ElementId element = 0;
  friend auto operator<=>(const Seed&, const Seed&) = default;
};

/// Runs a clause's plans: nested loops over index look-ups.
class Join {
 public:
  struct Listener {
    std::function<void(Match)> found;
    /// The element with these facts stopped a `no` from holding. Should one go, searching from the seed will find
    /// whatever was stopped.
    std::function<void(const std::vector<FactId>&, Seed)> blocked;
  };

  Join(const Program& program, Blackboard& board, Evaluator& evaluator, Listener listener)
      : program_(program), board_(board), evaluator_(evaluator), listener_(std::move(listener)) {}

  /// Reports the matches that a seed leads to. From a `no` pattern, they are those that the element defeats.
  void search(Seed seed);

  /// Whether every `no` of a match found earlier still holds. If one does not, that is reported as blocked.
  bool unopposed(const Match& match);

  /// An element's fact for each of a pattern's choices of mode; empty if it lacks one.
  std::vector<FactId> facts_for(const Pattern& pattern, ElementId element) const;

  /// A seed from which a match would be found again.
  Seed seed_of(const Match& match) const;

 private:
  void advance(const Step* step, const Step* end);
  void bind(const Step* step, const Step* end);
  void define(const Step* step, const Step* end);
  bool quantify(const Step& step);
  void finish();
  bool admits(const Pattern& pattern, ElementId element) const;
  bool all_differ(const Pattern& pattern) const;
  std::vector<ElementId> candidates(const Lookup& lookup);

  const Program& program_;
  Blackboard& board_;
  Evaluator& evaluator_;
  Listener listener_;

  const Clause* clause_ = nullptr;
  Seed seed_;
  Seed origin_;  ///< The outermost bound element of the search under way.
  Frame frame_;
  std::vector<uint32_t> items_;       ///< The current item of each `each`, by definition.
  std::vector<ElementId> witnesses_;  ///< Of each `exists`, by pattern.
};

}  // namespace linewise
