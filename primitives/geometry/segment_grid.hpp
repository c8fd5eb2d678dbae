#pragma once

#include <cstdint>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// A fixed grid of numbered segments, for the vectoriser's millions of short-range look-ups.
/// Unlike an R-tree it is built in linear time, and a long slanted segment occupies only the cells along it.
class SegmentGrid {
 public:
  struct Entry {
    Segment segment;
    uint32_t id = 0;
  };

  /// `cell` is the side of a cell in pixels.
  SegmentGrid(const std::vector<Entry>& entries, double cell);

  /// Fills `ids`, ascending, with all that come within `reach` of `segment`, and with some that are a little farther.
  void find(const Segment& segment, double reach, std::vector<uint32_t>& ids) const;

 private:
  template <class Visit>
  void each_cell(const Segment& segment, double reach, const Visit& visit) const;

  Point origin_;
  double scale_;
  int columns_ = 1;
  int rows_ = 1;
  std::vector<uint32_t> starts_;
  std::vector<uint32_t> ids_;
};

}  // namespace linewise
