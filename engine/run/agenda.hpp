#pragma once

#include "engine/match/matcher.hpp"

namespace linewise {

/// What is to be done next. Work is kept in levels, one for each phase and priority, and an earlier level always goes
/// first. Within a level the match with the most recent facts goes first; then the rule written first.
class Agenda {
 public:
  struct Entry {
    uint64_t rank = 0;  ///< The match's two newest facts, which settle most comparisons without looking at it.
    MatchId match = 0;
  };
  struct Level {
    uint32_t phase = 0;
    std::vector<uint32_t> due;   ///< Clauses whose matches are out of date.
    std::vector<Entry> waiting;  ///< A heap.
    std::vector<ModeId> groups;  ///< The modes whose groups are formed once this level has nothing left to fire.
  };

  explicit Agenda(const Program& program);

  std::vector<Level>::iterator first_open() { return levels_.begin() + first_open_; }
  std::vector<Level>::iterator end() { return levels_.end(); }
  std::span<const Level> open_levels() const { return std::span(levels_).subspan(first_open_); }
  /// Closes the phases before this one, and opens the rest.
  void enter(uint32_t phase);

  void wake(uint32_t clause) { levels_[level_of_[clause]].due.push_back(clause); }
  void add(MatchId match, const Matcher& matcher);
  /// A level's waiting matches, in the order in which they would fire.
  static std::vector<MatchId> in_order(const Level& level, const Matcher& matcher);
  static MatchId take(Level& level, const Matcher& matcher);

 private:
  std::vector<Level> levels_;
  std::vector<size_t> level_of_;  ///< By clause.
  std::vector<bool> oldest_first_;
  std::ptrdiff_t first_open_ = 0;
};

}  // namespace linewise
