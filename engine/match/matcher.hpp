#pragma once

#include <deque>

#include "engine/match/join.hpp"

namespace linewise {

/// Keeps the set of matches up to date as facts come and go, doing nothing for a clause until it is asked.
///
/// No partial matches are stored. A new fact seeds a search from each pattern that it fits. From a `no` pattern that
/// search finds the matches that the fact defeats. A search stopped by a `no` leaves its seed with the facts that
/// stopped it, to be run again if they go. A table of keys makes sure that a match is reported once.
class Matcher {
 public:
  /// What `refresh` found.
  struct Changes {
    std::vector<MatchId> fresh;
    /// Matches that have fired, each with the facts of an element for which one of its `no`s now fails.
    std::vector<std::pair<MatchId, std::vector<FactId>>> defeated;
  };

  /// `wake` is called with a clause that has become due for a `refresh`. At the start all are.
  Matcher(const Program& program, Blackboard& board, Evaluator& evaluator, std::function<void(uint32_t)> wake);

  void posted(FactId fact);
  void withdrawn(FactId fact);
  Changes refresh(uint32_t clause);

  /// Marks a waiting match as fired if it still holds, and otherwise drops it.
  bool confirm(MatchId id);
  /// Drops a match that lost a premise or, if `until` is given, that those facts defeat for as long as they stand.
  void retract(MatchId id, const std::vector<FactId>& until = {});
  /// Records a firing that no search found. It has no frame.
  MatchId adopt(Match match);

  const Match& match(MatchId id) const { return matches_[id]; }

 private:
  struct ClauseState {
    FactId next_fact = 0;  ///< Facts before it have been dealt with.
    bool due = false;
    bool negates = false;
    bool has_alternatives = false;  ///< When a premise goes, another witness or mode may take its place.
    size_t fired = 0;               ///< Matches that have fired and stand.
    std::vector<Seed> seeds;
  };

  void queue(Seed seed);
  void make_due(uint32_t clause);
  void watch(const std::vector<FactId>& facts, Seed seed);
  void forget(MatchId id);
  void on_found(Match match);
  std::vector<Seed> new_seeds(uint32_t clause, bool absent) const;
  MatchId find(const Match& match) const;

  const Program& program_;
  Blackboard& board_;
  std::function<void(uint32_t)> wake_;
  Join join_;
  std::vector<ClauseState> clauses_;
  std::vector<std::vector<uint32_t>> readers_;  ///< The clauses that read each mode.
  std::deque<Match> matches_;
  std::unordered_multimap<size_t, MatchId> live_;  ///< Waiting and fired matches, by the hash of their key.
  std::unordered_map<FactId, std::vector<Seed>> watchers_;
  Changes changes_;
  std::optional<Seed> threat_;  ///< Set while searching from a `no` pattern.
};

}  // namespace linewise
