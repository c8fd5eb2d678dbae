#pragma once

#include "engine/match/match.hpp"

namespace linewise {

/// What searches have turned up.
struct Findings {
  std::vector<Match> matches;
  /// Should this fact go, searching from the seed again may find more: it stopped a `no`, or was part of an aggregate.
  std::vector<std::pair<FactId, Seed>> watches;
  /// From an aggregate's pattern: the seeds of the matches that the new element may belong to.
  std::vector<Seed> touched;
};

/// Thrown when a search has tried more candidates than it may.
struct TooManyTries {
  uint32_t clause = 0;
};

/// Runs a clause's plans on one thread: nested loops over index look-ups.
class Join {
 public:
  struct Limits {
    size_t tries = SIZE_MAX;
    size_t matches = SIZE_MAX;
  };

  Join(const Program& program, Blackboard& board, Scene& scene) : program_(program), board_(board), evaluator_(scene) {}

  Findings findings;
  Limits limits;     ///< For each search.
  size_t tried = 0;  ///< Candidates, in all searches.

  /// Finds the matches that a seed leads to. From a `no` pattern, they are those that the element defeats.
  /// If `lazy`, it finds only the first few, and sets the rest of the search aside.
  void search(Seed seed, bool lazy = false);
  /// The candidates for the outermost element of the search for all matches; none if they depend on a variable.
  std::vector<ElementId> outermost(uint32_t clause);
  /// The part of that search that starts from some of them.
  void search_share(uint32_t clause, std::span<const ElementId> share);
  void resume(const Match& set_aside);

  /// What a look-up gives for these variables. Not to be called during a search.
  std::vector<ElementId> candidates(const Lookup& lookup, const Frame& frame);

  /// Whether each `no` of a match found earlier still holds. One that does not is watched.
  bool unopposed(const Match& match);
  /// Whether its aggregates would still take in the same facts.
  bool same_aggregates(const Match& match);
  /// Facts that bear out each `exists` of a match now, or nothing if one fails.
  std::optional<FactList> exemplares(const Match& match);

  /// A seed from which a match would be found again.
  Seed seed_of(const Match& match) const;
  /// Appends an element's fact for each of a pattern's choices of mode.
  void add_facts(const Pattern& pattern, ElementId element, FactList& facts) const;
  /// Whether an element has the pattern's modes, by facts no more recent than `newest`.
  bool admits(const Pattern& pattern, ElementId element, FactId newest = kNoId) const {
    for (const ModeChoice& choice : pattern.modes) {
      const FactId fact = board_.find(element, choice);
      if (fact == kNoId || fact > newest) return false;
    }
    return true;
  }

 private:
  void begin(uint32_t clause);
  bool requantify(const Match& match, Pattern::Role role);
  void advance(const Step* step);
  void bind(const Step* step);
  void define(const Step* step);
  bool quantify(const Step& step);
  bool passes(const Pattern& pattern, ElementId element);
  bool all_differ(const Pattern& pattern) const;
  void finish();
  void set_aside(const Step* step, std::span<const ElementId> untried, size_t quota);
  void keep(Match match);
  void push_standing(FactId id);
  void push_equal(const Lookup& lookup);
  void push_near(const Lookup& lookup);
  /// Pushes candidates onto the stack, and returns where they start.
  size_t push_candidates(const Lookup& lookup);

  const Program& program_;
  Blackboard& board_;
  Evaluator evaluator_;

  const Clause* clause_ = nullptr;
  const Step* end_ = nullptr;
  bool lazy_ = false;
  std::span<const ElementId> share_;
  size_t tries_ = 0;
  Bookmark at_;
  Frame frame_;
  std::vector<ElementId> candidates_;
};

}  // namespace linewise
