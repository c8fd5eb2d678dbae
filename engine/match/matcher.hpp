#pragma once

#include "engine/match/join.hpp"
#include "engine/match/match_table.hpp"
#include "engine/match/traits.hpp"

namespace linewise {

/// Keeps the set of matches up to date as facts come and go, doing nothing for a clause until it is asked.
///
/// No partial matches are stored. A new fact seeds a search from each pattern that it fits. From a `no` pattern that
/// search finds the matches that the fact defeats, and from an aggregate those that it may join. A search that is
/// stopped by a `no`, or that gathers an aggregate, leaves its seed with the facts concerned, to be run again if they
/// go. A table of keys makes sure that a match is reported once.
class Matcher {
 public:
  struct Changes {
    std::vector<MatchId> fresh;
    /// Fired matches that no longer hold. For a `no` that fails, the facts of the element that makes it fail.
    std::vector<std::pair<MatchId, FactList>> defeated;
  };

  /// `wake` is called with a clause that has become due for a `refresh`. At the start all are.
  Matcher(const Program& program, Blackboard& board, Scene& scene, std::function<void(uint32_t)> wake);

  void set_limits(Join::Limits limits) { join_.limits = limits; }
  void posted(FactId fact);
  /// The fired matches of lasting rules that this fact, which is about to go, has been defeating.
  std::vector<MatchId> freed_by(FactId fact);
  void withdrawn(FactId fact);
  /// The changes stay valid until the next call of this or `resume`.
  const Changes& refresh(uint32_t clause);
  /// Goes on with a search that was set aside, and drops it.
  const Changes& resume(MatchId id);

  /// Marks a waiting match as fired if it still holds, and otherwise drops it.
  bool confirm(MatchId id);
  /// Drops a fired match that lost a premise or, if `until` is given, that those facts defeat while they stand.
  void retract(MatchId id, const FactList& until = {});
  /// New exemplares for a fired match, if an exemplar is all that it has lost and there are others.
  std::optional<FactList> other_exemplares(MatchId id);
  /// Records a firing that no search found. It has no frame.
  MatchId adopt(Match match);

  const Match& match(MatchId id) const { return matches_[id]; }
  /// How many candidates all searches have tried.
  size_t tried() const { return join_.tried; }
  size_t match_count() const { return matches_.size(); }
  const ClauseTraits& traits(uint32_t clause) const { return clauses_[clause].traits; }

 private:
  struct ClauseState {
    ClauseTraits traits;
    FactId next_fact = 0;  ///< Facts before it have been dealt with.
    bool due = false;
    size_t fired = 0;  ///< Matches that have fired and stand.
    std::vector<Seed> seeds;
  };

  void queue(Seed seed);
  void make_due(uint32_t clause);
  void watch(FactId fact, Seed seed);
  void take_watches(Findings& findings);
  void take_matches(Findings& findings);
  bool concerns(const Interest& interest, ElementId element);
  void add_new_seeds(uint32_t clause, Pattern::Role role);
  bool lasting(uint32_t clause) const { return program_.rules[program_.clauses[clause].rule].lasting; }
  std::vector<MatchId> defeated_by(Seed seed);
  void find_defeated(uint32_t clause);
  void find_outdated(uint32_t clause);
  void search_whole(uint32_t clause);
  bool all_stand(std::span<const FactId> facts) const;

  const Program& program_;
  Blackboard& board_;
  Scene& scene_;
  std::function<void(uint32_t)> wake_;
  Evaluator evaluator_;
  Frame probe_;
  Join join_;
  std::vector<ClauseState> clauses_;
  std::vector<std::vector<const Interest*>> readers_;  ///< By mode.
  std::vector<std::vector<const Interest*>>
      blocked_by_;  ///< The `no` patterns of lasting rules that ask for each mode.
  MatchTable matches_;
  std::vector<std::vector<Seed>> watchers_;           ///< By fact.
  std::map<Seed, std::vector<MatchId>> aggregating_;  ///< Fired matches with aggregates, under each of their seeds.
  Changes changes_;
  std::vector<Seed> seeds_;
};

}  // namespace linewise
