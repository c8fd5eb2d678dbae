#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace linewise {

/// Union-find whose root is always a set's smallest member, so that numbering sets in order takes one pass.
class DisjointSets {
 public:
  explicit DisjointSets(size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0U); }

  uint32_t find(uint32_t item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  void join(uint32_t a, uint32_t b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

  /// Each item's set, numbered from 0 in order of first appearance.
  std::vector<uint32_t> numbered() && {
    uint32_t count = 0;
    for (uint32_t i = 0; i < parent_.size(); ++i) parent_[i] = parent_[i] == i ? count++ : parent_[parent_[i]];
    return std::move(parent_);
  }

 private:
  std::vector<uint32_t> parent_;
};

}  // namespace linewise
