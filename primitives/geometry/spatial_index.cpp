#include "primitives/geometry/spatial_index.hpp"

#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace linewise {
namespace {

namespace bg = boost::geometry;
using TreePoint = bg::model::point<double, 2, bg::cs::cartesian>;
using TreeBox = bg::model::box<TreePoint>;
using TreeEntry = std::pair<TreeBox, uint32_t>;

TreeBox convert(const Box& box) { return {{box.low.x, box.low.y}, {box.high.x, box.high.y}}; }

}  // namespace

struct SpatialIndex::Tree : bg::index::rtree<TreeEntry, bg::index::quadratic<16>> {
  using rtree::rtree;
};

SpatialIndex::SpatialIndex(const std::vector<Entry>& entries) {
  std::vector<TreeEntry> converted;
  converted.reserve(entries.size());
  for (const auto& [box, id] : entries) {
    if (!box.empty()) converted.emplace_back(convert(box), id);
  }
  tree_ = std::make_unique<Tree>(converted.begin(), converted.end());
}

SpatialIndex::~SpatialIndex() = default;
SpatialIndex::SpatialIndex(SpatialIndex&&) noexcept = default;
SpatialIndex& SpatialIndex::operator=(SpatialIndex&&) noexcept = default;

void SpatialIndex::insert(const Box& box, uint32_t id) {
  if (!box.empty()) tree_->insert({convert(box), id});
}

std::vector<uint32_t> SpatialIndex::find(const Box& window) const {
  std::vector<uint32_t> ids;
  if (window.empty()) return ids;
  tree_->query(bg::index::intersects(convert(window)),
               boost::make_function_output_iterator([&](const TreeEntry& entry) { ids.push_back(entry.second); }));
  std::sort(ids.begin(), ids.end());
  return ids;
}

}  // namespace linewise
