// The strokes become a plane graph: ends are bridged to their neighbours, and edges are cut where they cross. Walking
// along an edge and always taking the next one round at each node then goes once round a face. Every point is first
// moved by a thousandth of a pixel, so that no three edges meet in a point and no two overlap.
#include "primitives/geometry/faces.hpp"

#include <map>
#include <random>

#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/segment_grid.hpp"
#include "primitives/geometry/spatial_index.hpp"

namespace linewise {
namespace {

class PlaneGraph {
 public:
  struct Ring {
    std::vector<Point> points;
    std::vector<uint32_t> strokes;
  };

  PlaneGraph(const std::vector<Shape>& strokes, double gap) {
    for (uint32_t id = 0; id < strokes.size(); ++id) add(strokes[id], id, gap);
    if (edges_.empty()) return;
    bridge_ends(gap);
    cut_crossings();
  }

  /// Each face's border, and each connected piece's border seen from outside, which runs the other way.
  std::vector<Ring> rings() {
    std::vector<uint32_t> ring_of;
    walk(ring_of);
    // An edge with the same face on both sides divides nothing.
    size_t index = 0;
    std::vector<Edge> dividing;
    for (const Edge& edge : edges_) {
      if (ring_of[index] != ring_of[index + 1]) dividing.push_back(edge);
      index += 2;
    }
    edges_ = std::move(dividing);
    return walk(ring_of);
  }

 private:
  struct Edge {
    uint32_t from = 0;
    uint32_t to = 0;
    uint32_t stroke = 0;
  };
  using Cuts = std::map<uint32_t, std::vector<std::pair<double, uint32_t>>>;

  uint32_t node_at(Point p) {
    nodes_.push_back(p);
    return static_cast<uint32_t>(nodes_.size() - 1);
  }
  Segment segment(const Edge& edge) const { return {nodes_[edge.from], nodes_[edge.to]}; }

  void add(const Shape& shape, uint32_t stroke, double gap) {
    for (const Shape& part : shape.parts) add(part, stroke, gap);
    const std::vector<Point>& points = shape.points;
    if (points.size() < 2) return;
    const bool repeats = points.size() > 2 && distance(points.front(), points.back()) < 1e-6;
    const auto first = static_cast<uint32_t>(nodes_.size());
    const auto nudge = [&] { return 2e-3 * (double(random_()) / std::minstd_rand::max() - 0.5); };
    for (size_t i = 0; i + (repeats ? 1 : 0) < points.size(); ++i) {
      const uint32_t node = node_at(points[i] + Point{nudge(), nudge()});
      if (i > 0) edges_.push_back({node - 1, node, stroke});
    }
    const auto last = static_cast<uint32_t>(nodes_.size() - 1);
    const bool closed = repeats || shape.kind == Shape::Kind::Polygon;
    if (closed || (distance(points.front(), points.back()) <= gap && path_length(points) > 4 * gap))
      edges_.push_back({last, first, stroke});
    if (!closed) ends_.insert(ends_.end(), {{first, first, stroke}, {last, last, stroke}});
  }

  SegmentGrid grid() const {
    std::vector<SegmentGrid::Entry> entries;
    Box all;
    for (uint32_t id = 0; id < edges_.size(); ++id) entries.push_back({segment(edges_[id]), id});
    for (const Point p : nodes_) all.add(p);
    return {entries, std::max(48.0, all.size() / 1000)};
  }

  void apply(Cuts& cuts) {
    for (auto& [id, places] : cuts) {
      std::sort(places.begin(), places.end());
      Edge rest = edges_[id];
      edges_[id].to = places.front().second;
      for (size_t i = 0; i < places.size(); ++i)
        edges_.push_back({places[i].second, i + 1 < places.size() ? places[i + 1].second : rest.to, rest.stroke});
    }
  }

  void bridge_ends(double gap) {
    const SegmentGrid index = grid();
    Cuts cuts;
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> bridges;
    std::vector<uint32_t> near;
    for (const Edge& end : ends_) {
      const Point p = nodes_[end.from];
      index.find({p, p}, gap, near);
      std::map<uint32_t, std::pair<double, uint32_t>> nearest;  // By stroke.
      for (const uint32_t id : near) {
        const std::pair own(distance(p, segment(edges_[id])), id);
        if (edges_[id].stroke == end.stroke || own.first > gap) continue;
        auto& best = nearest.try_emplace(edges_[id].stroke, own).first->second;
        best = std::min(best, own);
      }
      for (const auto& [stroke, best] : nearest) {
        const Edge edge = edges_[best.second];
        const Point foot = segment(edge).nearest(p);
        uint32_t node = distance(foot, nodes_[edge.from]) < 1e-6 ? edge.from : edge.to;
        if (distance(foot, nodes_[node]) >= 1e-6)
          cuts[best.second].emplace_back(distance(foot, nodes_[edge.from]), node = node_at(foot));
        bridges.emplace(std::minmax(end.from, node), end.stroke);
      }
    }
    apply(cuts);
    for (const auto& [nodes, stroke] : bridges) edges_.push_back({nodes.first, nodes.second, stroke});
  }

  void cut_crossings() {
    const SegmentGrid index = grid();
    Cuts cuts;
    std::vector<uint32_t> near;
    for (uint32_t id = 0; id < edges_.size(); ++id) {
      const Edge one = edges_[id];
      const Segment a = segment(one);
      index.find(a, 0.01, near);
      for (const uint32_t other_id : near) {
        const Edge other = edges_[other_id];
        if (other_id <= id || other.from == one.from || other.from == one.to || other.to == one.from ||
            other.to == one.to)
          continue;
        const Segment b = segment(other);
        const double turn = cross(a.b - a.a, b.b - b.a);
        const double s = cross(b.a - a.a, b.b - b.a) / turn;
        const double t = cross(b.a - a.a, a.b - a.a) / turn;
        if (!(s > 0 && s < 1 && t > 0 && t < 1)) continue;
        const uint32_t node = node_at(a.at(s));
        cuts[id].emplace_back(s, node);
        cuts[other_id].emplace_back(t, node);
      }
    }
    apply(cuts);
  }

  /// Edge i is walked forwards as 2i and backwards as 2i + 1.
  std::vector<Ring> walk(std::vector<uint32_t>& ring_of) const {
    const auto count = static_cast<uint32_t>(2 * edges_.size());
    const auto tail = [&](uint32_t way) { return way % 2 == 0 ? edges_[way / 2].from : edges_[way / 2].to; };
    std::vector<std::tuple<uint32_t, double, uint32_t>> around;
    for (uint32_t way = 0; way < count; ++way)
      around.emplace_back(tail(way), angle_of(nodes_[tail(way ^ 1)] - nodes_[tail(way)]), way);
    std::sort(around.begin(), around.end());
    std::vector<uint32_t> next(count);
    for (size_t i = 0, first = 0; i < count; ++i) {
      const bool last = i + 1 == count || std::get<0>(around[i + 1]) != std::get<0>(around[i]);
      next[std::get<2>(around[i]) ^ 1] = std::get<2>(around[last ? first : i + 1]);
      first = last ? i + 1 : first;
    }
    std::vector<Ring> all;
    ring_of.assign(count, UINT32_MAX);
    for (uint32_t start = 0; start < count; ++start) {
      if (ring_of[start] != UINT32_MAX) continue;
      Ring& ring = all.emplace_back();
      for (uint32_t way = start; ring_of[way] == UINT32_MAX; way = next[way]) {
        ring_of[way] = static_cast<uint32_t>(all.size());
        ring.points.push_back(nodes_[tail(way)]);
        ring.strokes.push_back(edges_[way / 2].stroke);
      }
    }
    return all;
  }

  std::minstd_rand random_;
  std::vector<Point> nodes_;
  std::vector<Edge> edges_;
  std::vector<Edge> ends_;
};

/// Without the points at which other strokes merely meet its sides.
Shape tidy_polygon(std::vector<Point> ring) {
  const auto corner =
      std::max_element(ring.begin(), ring.end(), [](Point a, Point b) { return a.x + 0.9 * a.y < b.x + 0.9 * b.y; });
  std::rotate(ring.begin(), corner, ring.end());
  ring.push_back(ring.front());
  std::vector<Point> kept;
  for (const uint32_t i : corners_of(ring, 0.2)) kept.push_back(ring[i]);
  kept.pop_back();
  return Shape::polygon(std::move(kept));
}

}  // namespace

std::vector<Face> find_faces(const std::vector<Shape>& strokes, double gap) {
  std::vector<Face> faces;
  std::vector<std::vector<Point>> borders;
  std::vector<std::vector<Point>> islands;
  std::vector<SpatialIndex::Entry> boxes;
  for (PlaneGraph::Ring& ring : PlaneGraph(strokes, gap).rings()) {
    const double area = signed_area(ring.points);
    if (std::abs(area) < std::max(1.0, gap * path_length(ring.points) / 4)) continue;
    if (area < 0) {
      islands.push_back(std::move(ring.points));
      continue;
    }
    std::sort(ring.strokes.begin(), ring.strokes.end());
    ring.strokes.erase(std::unique(ring.strokes.begin(), ring.strokes.end()), ring.strokes.end());
    faces.push_back({tidy_polygon(ring.points), std::move(ring.strokes)});
    boxes.emplace_back(faces.back().outline.box, static_cast<uint32_t>(boxes.size()));
    borders.push_back(std::move(ring.points));
  }
  const SpatialIndex index(boxes);
  for (const std::vector<Point>& island : islands) {
    // Just outside the island, and so in none of its own faces.
    const Point p =
        *std::min_element(island.begin(), island.end(), [](Point a, Point b) { return a.x < b.x; }) - Point{1e-5, 0};
    std::pair<double, Face*> smallest(kInfinity, nullptr);
    for (const uint32_t id : index.find({p, p})) {
      if (ring_holds(borders[id], p)) smallest = std::min(smallest, {signed_area(borders[id]), &faces[id]});
    }
    if (smallest.second != nullptr) smallest.second->outline.parts.push_back(tidy_polygon(island));
  }
  return faces;
}

}  // namespace linewise
