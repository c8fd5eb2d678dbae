#include "primitives/geometry/segment_grid.hpp"

#include <numeric>

namespace linewise {

template <class Visit>
void SegmentGrid::each_cell(const Segment& segment, double reach, const Visit& visit) const {
  Point top = (segment.a - origin_) * scale_;
  Point bottom = (segment.b - origin_) * scale_;
  if (top.y > bottom.y) std::swap(top, bottom);
  reach *= scale_;
  const auto index = [](double at, int count) { return static_cast<int>(std::clamp(at, 0.0, count - 1.0)); };
  const bool level = bottom.y - top.y < 1e-9;
  const double slope = level ? 0 : (bottom.x - top.x) / (bottom.y - top.y);
  for (int row = index(top.y - reach, rows_), last_row = index(bottom.y + reach, rows_); row <= last_row; ++row) {
    const double enter = top.x + slope * (std::clamp(row - reach, top.y, bottom.y) - top.y);
    const double leave = level ? bottom.x : top.x + slope * (std::clamp(row + 1 + reach, top.y, bottom.y) - top.y);
    const int last = index(std::max(enter, leave) + reach, columns_);
    for (int column = index(std::min(enter, leave) - reach, columns_); column <= last; ++column) {
      visit(static_cast<size_t>(row) * columns_ + column);
    }
  }
}

SegmentGrid::SegmentGrid(const std::vector<Entry>& entries, double cell) : scale_(1 / cell) {
  Box all;
  for (const Entry& entry : entries) {
    all.add(entry.segment.a);
    all.add(entry.segment.b);
  }
  if (!all.empty()) {
    origin_ = all.low;
    columns_ += static_cast<int>(all.width() * scale_);
    rows_ += static_cast<int>(all.height() * scale_);
  }
  starts_.assign(static_cast<size_t>(columns_) * rows_ + 1, 0);
  for (const Entry& entry : entries) each_cell(entry.segment, 0, [&](size_t at) { ++starts_[at]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  ids_.resize(starts_.back());
  for (const Entry& entry : entries) each_cell(entry.segment, 0, [&](size_t at) { ids_[--starts_[at]] = entry.id; });
}

void SegmentGrid::find(const Segment& segment, double reach, std::vector<uint32_t>& ids) const {
  ids.clear();
  each_cell(segment, reach,
            [&](size_t at) { ids.insert(ids.end(), ids_.begin() + starts_[at], ids_.begin() + starts_[at + 1]); });
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

}  // namespace linewise
