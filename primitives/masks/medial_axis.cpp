#include "primitives/masks/medial_axis.hpp"

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>

#include "primitives/geometry/relations.hpp"
#include "primitives/masks/pieces.hpp"

namespace linewise {
namespace {

using Voronoi = boost::polygon::voronoi_diagram<double>;

constexpr double kSiteSpacing = 2;  // Pixels.
constexpr double kSiteUnits = 64;   // To a pixel, as Boost takes whole numbers.

void diagram_of(const Shape& outline, Voronoi& diagram) {
  boost::polygon::default_voronoi_builder builder;
  outline.each_edge([&](const Segment& edge) {
    const auto count = static_cast<int>(std::ceil(distance(edge.a, edge.b) / kSiteSpacing));
    for (int i = 0; i < count; ++i) {
      const Point site = (edge.a + (edge.b - edge.a) * (double(i) / count)) * kSiteUnits;
      builder.insert_point(static_cast<int32_t>(std::lround(site.x)), static_cast<int32_t>(std::lround(site.y)));
    }
  });
  builder.construct(&diagram);
}

/// Adds one piece's axis to a graph, as chains of Voronoi edges from fork or end to fork or end.
class AxisTracer {
 public:
  AxisTracer(const Shape& outline, const Bitmap& bits, SkeletonGraph& graph) : graph_(graph) {
    Voronoi diagram;
    diagram_of(outline, diagram);
    for (const Voronoi::vertex_type& vertex : diagram.vertices())
      places_.push_back(Point{vertex.x(), vertex.y()} / kSiteUnits);
    links_.resize(places_.size());
    nodes_.assign(places_.size(), kNone);
    const auto is_within = [&](size_t vertex) {
      return bits.at(places_[vertex]) && outline.box.holds(places_[vertex]);
    };
    for (const Voronoi::edge_type& edge : diagram.edges()) {
      if (!edge.is_finite()) continue;
      const size_t from = edge.vertex0() - diagram.vertices().data();
      const size_t to = edge.vertex1() - diagram.vertices().data();
      if (is_within(from) && is_within(to) && stays_on(bits, places_[from], places_[to])) links_[from].push_back(to);
    }
    drop_strays(outline);
    // Rings, which have no fork, are left for the second round.
    for (const bool rings : {false, true}) {
      for (size_t vertex = 0; vertex < links_.size(); ++vertex) {
        if (!links_[vertex].empty() && (rings || links_[vertex].size() != 2)) node_at(vertex);
        while (rings && !links_[vertex].empty()) follow_from(vertex);
      }
      for (size_t vertex = 0; vertex < links_.size(); ++vertex) {
        while (nodes_[vertex] != kNone && !links_[vertex].empty()) follow_from(vertex);
      }
    }
  }

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  static bool stays_on(const Bitmap& bits, Point a, Point b) {
    if (std::pair(b.x, b.y) < std::pair(a.x, a.y)) std::swap(a, b);
    const auto steps = static_cast<int>(distance(a, b)) + 1;
    for (int i = 1; i < steps; ++i) {
      if (!bits.at(a + (b - a) * (double(i) / steps))) return false;
    }
    return true;
  }

  /// The diagram also runs outside the piece, where it may cross another.
  void drop_strays(const Shape& outline) {
    std::vector<bool> seen(links_.size());
    for (size_t start = 0; start < links_.size(); ++start) {
      if (seen[start]) continue;
      std::vector<size_t> part{start};
      seen[start] = true;
      for (size_t i = 0; i < part.size(); ++i) {
        for (const size_t next : links_[part[i]]) {
          if (!seen[next]) part.push_back(next);
          seen[next] = true;
        }
      }
      if (part.size() > 1 && covers(outline, places_[part[part.size() / 2]])) continue;
      for (const size_t vertex : part) links_[vertex].clear();
    }
  }

  uint32_t node_at(size_t vertex) {
    if (nodes_[vertex] != kNone) return nodes_[vertex];
    graph_.nodes.push_back({places_[vertex]});
    return nodes_[vertex] = static_cast<uint32_t>(graph_.nodes.size() - 1);
  }

  /// Uses up the links that it passes.
  void follow_from(size_t vertex) {
    SkeletonGraph::Edge edge{nodes_[vertex], 0, {places_[vertex]}};
    do {
      const size_t next = links_[vertex].back();
      links_[vertex].pop_back();
      std::erase(links_[next], vertex);
      while (distance(edge.points.back(), places_[next]) > 1)
        edge.points.push_back(edge.points.back() + unit(places_[next] - edge.points.back()));
      vertex = next;
    } while (nodes_[vertex] == kNone && !links_[vertex].empty());
    edge.points.push_back(places_[vertex]);
    edge.to = node_at(vertex);
    for (const uint32_t end : {edge.from, edge.to})
      graph_.nodes[end].edges.push_back(static_cast<uint32_t>(graph_.edges.size()));
    graph_.edges.push_back(std::move(edge));
  }

  SkeletonGraph& graph_;
  std::vector<Point> places_;
  std::vector<std::vector<size_t>> links_;
  std::vector<uint32_t> nodes_;
};

}  // namespace

SkeletonGraph medial_axis(const Bitmap& bits) {
  SkeletonGraph graph;
  for (const Shape& outline : piece_outlines(bits, 0)) const AxisTracer tracer(outline, bits, graph);
  return graph;
}

}  // namespace linewise
