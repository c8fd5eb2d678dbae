#include "primitives/geometry/validity.hpp"

#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/segment_grid.hpp"

namespace linewise {
namespace {

/// Results give hundredths of a pixel, so edges nearer than that might meet there.
bool edges_meet(const Segment& a, const Segment& b) {
  constexpr double kClear = 0.02;
  const auto parts = [](const Segment& line, const Segment& other) {
    return cross(line.b - line.a, other.a - line.a) * cross(line.b - line.a, other.b - line.a) < 0;
  };
  return (parts(a, b) && parts(b, a)) ||
         std::min({distance(a.a, b), distance(a.b, b), distance(b.a, a), distance(b.b, a)}) < kClear;
}

}  // namespace

bool is_valid_polygon(const Shape& polygon) {
  std::vector<SegmentGrid::Entry> edges;
  std::vector<uint32_t> next;
  for (size_t ring = 0; ring <= polygon.parts.size(); ++ring) {
    const std::vector<Point>& points = ring == 0 ? polygon.points : polygon.parts[ring - 1].points;
    if (points.size() < 3 || signed_area(points) == 0 || (ring > 0 && !ring_holds(polygon.points, points.front())))
      return false;
    const auto first = static_cast<uint32_t>(edges.size());
    for (uint32_t i = 0; i < points.size(); ++i) {
      next.push_back(first + (i + 1) % static_cast<uint32_t>(points.size()));
      edges.push_back({{points[i], points[next.back() - first]}, first + i});
    }
  }
  const SegmentGrid grid(edges, std::max(32.0, polygon.box.size() / 300));
  std::vector<uint32_t> near;
  for (const auto& [edge, id] : edges) {
    grid.find(edge, 0.1, near);
    for (const uint32_t other : near) {
      if (other > id && next[id] != other && next[other] != id && edges_meet(edge, edges[other].segment)) return false;
    }
  }
  return true;
}

}  // namespace linewise
