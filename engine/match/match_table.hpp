#pragma once

#include <deque>

#include "engine/match/match.hpp"

namespace linewise {

/// Every match by number, and those that are waiting or have fired also by key.
class MatchTable {
 public:
  Match& operator[](MatchId id) { return matches_[id]; }
  const Match& operator[](MatchId id) const { return matches_[id]; }
  size_t size() const { return matches_.size() - free_.size(); }

  /// The waiting or fired match with the same clause and key, or kNoId.
  MatchId find(const Match& match) const;
  /// `keyed` is false for what `find` must never give.
  MatchId add(Match match, bool keyed);
  /// Takes a match out of the index by key.
  void unlist(MatchId id);
  /// Lets the number of an unlisted match that never fired be used again.
  void release(MatchId id);

 private:
  static size_t hash_of(const Match& match);
  void link(MatchId id);

  struct Entry {
    size_t hash = 0;
    MatchId next = kNoId;
    bool listed = false;
  };

  std::deque<Match> matches_;
  std::vector<Entry> entries_;
  std::vector<MatchId> buckets_ = std::vector<MatchId>(64, kNoId);
  std::vector<MatchId> free_;
};

}  // namespace linewise
