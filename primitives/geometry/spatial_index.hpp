#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// An R-tree of numbered boxes.
class SpatialIndex {
 public:
  using Entry = std::pair<Box, uint32_t>;

  /// Bulk loading gives a better tree, sooner, than inserting one by one.
  explicit SpatialIndex(const std::vector<Entry>& entries = {});
  ~SpatialIndex();
  SpatialIndex(SpatialIndex&&) noexcept;
  SpatialIndex& operator=(SpatialIndex&&) noexcept;

  void insert(const Box& box, uint32_t id);
  /// The numbers of the boxes that meet `window`, ascending.
  std::vector<uint32_t> find(const Box& window) const;

 private:
  struct Tree;
  std::unique_ptr<Tree> tree_;
};

}  // namespace linewise
