#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/program/type.hpp"

namespace linewise {

/// Facts filed by hash, in two flat arrays: a bucket is a chain through the entries, newest first.
class HashIndex {
 public:
  /// `keep` says which of the earlier facts are still wanted, should the table have to grow.
  template <class Keep>
  void add(size_t hash, uint32_t fact, uint32_t element, const Keep& keep) {
    if (2 * entries_.size() >= heads_.size()) {
      std::erase_if(entries_, [&](const Entry& entry) { return !keep(entry.fact); });
      rebuild(entries_.size() + entries_.size() / 2);
    }
    entries_.push_back({fold(hash), fact, element, kNoId});
    link(static_cast<uint32_t>(entries_.size() - 1));
  }

  void reserve(size_t more) {
    if (more < 64 || 2 * (entries_.size() + more) <= heads_.size()) return;
    entries_.reserve(entries_.size() + more);
    rebuild(entries_.size() + more);
  }

  /// Calls `visit` for the elements of the facts with this hash, and now and then for another.
  template <class Visit>
  void each(size_t hash, const Visit& visit) const {
    const uint32_t folded = fold(hash);
    for (uint32_t at = heads_[folded & (heads_.size() - 1)]; at != kNoId; at = entries_[at].next) {
      if (entries_[at].hash == folded) visit(entries_[at].element);
    }
  }

 private:
  struct Entry {
    uint32_t hash;
    uint32_t fact;
    uint32_t element;
    uint32_t next;
  };

  static uint32_t fold(size_t hash) { return static_cast<uint32_t>(hash >> 32); }
  void link(uint32_t at) { entries_[at].next = std::exchange(heads_[entries_[at].hash & (heads_.size() - 1)], at); }
  void rebuild(size_t room) {
    heads_.assign(std::bit_ceil(std::max<size_t>(2 * room, 8)), kNoId);
    for (uint32_t at = 0; at < entries_.size(); ++at) link(at);
  }

  std::vector<uint32_t> heads_ = std::vector<uint32_t>(8, kNoId);
  std::vector<Entry> entries_;
};

}  // namespace linewise
