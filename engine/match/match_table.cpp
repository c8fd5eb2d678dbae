#include "engine/match/match_table.hpp"

#include <utility>

namespace linewise {

size_t MatchTable::hash_of(const Match& match) {
  size_t hash = mix_hash(0, match.clause + 1);
  for (const uint32_t part : match.key) hash = mix_hash(hash, part);
  // Matches come in the order of their newest facts, so this keeps the buckets in use within the cache.
  constexpr size_t kNeighbourhood = 1 << 13;
  const size_t newest = match.bound > 0 ? match.premises.front() : 0;
  return (hash & ~size_t{UINT32_MAX}) + 2 * newest + hash % kNeighbourhood;
}

MatchId MatchTable::find(const Match& match) const {
  const size_t hash = hash_of(match);
  for (MatchId id = buckets_[hash & (buckets_.size() - 1)]; id != kNoId; id = entries_[id].next) {
    if (entries_[id].hash == hash && matches_[id].clause == match.clause && matches_[id].key == match.key) return id;
  }
  return kNoId;
}

void MatchTable::link(MatchId id) {
  entries_[id].next = std::exchange(buckets_[entries_[id].hash & (buckets_.size() - 1)], id);
}

MatchId MatchTable::add(Match match, bool keyed) {
  if (free_.empty()) {
    free_.push_back(static_cast<MatchId>(matches_.size()));
    matches_.emplace_back();
    entries_.emplace_back();
  }
  const MatchId id = free_.back();
  free_.pop_back();
  if (entries_.size() > buckets_.size()) {
    buckets_.assign(4 * buckets_.size(), kNoId);
    for (MatchId other = 0; other < entries_.size(); ++other) {
      if (entries_[other].listed) link(other);
    }
  }
  entries_[id] = {keyed ? hash_of(match) : 0, kNoId, keyed};
  if (keyed) link(id);
  matches_[id] = std::move(match);
  return id;
}

void MatchTable::unlist(MatchId id) {
  if (!std::exchange(entries_[id].listed, false)) return;
  MatchId* place = &buckets_[entries_[id].hash & (buckets_.size() - 1)];
  while (*place != id) place = &entries_[*place].next;
  *place = entries_[id].next;
}

void MatchTable::release(MatchId id) {
  matches_[id] = {};
  matches_[id].state = Match::State::Retracted;
  free_.push_back(id);
}

}  // namespace linewise
