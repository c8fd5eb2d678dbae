#include "primitives/masks/skeleton_graph.hpp"

#include <array>
#include <bit>
#include <queue>
#include <unordered_map>
#include <utility>

#include "primitives/geometry/polyline.hpp"
#include "primitives/masks/thinning.hpp"
#include "primitives/support/small_vector.hpp"

namespace linewise {
namespace {

constexpr uint32_t kNoEdge = UINT32_MAX;

struct Pixel {
  int x = 0;
  int y = 0;

  bool operator==(const Pixel&) const = default;
  Point middle() const { return {x + 0.5, y + 0.5}; }
  uint64_t key() const { return uint64_t(y) << 32 | uint32_t(x); }
};

/// A pixel at a corner is a neighbour only if there is no way to it by two sides.
SmallVector<Pixel, 4> neighbours_of(const Bitmap& lines, Pixel p) {
  constexpr std::array<Pixel, 8> kSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};
  SmallVector<Pixel, 4> found;
  for (const auto [dx, dy] : kSteps) {
    if (lines.at(p.x + dx, p.y + dy) && (dx * dy == 0 || (!lines.at(p.x + dx, p.y) && !lines.at(p.x, p.y + dy))))
      found.push_back({p.x + dx, p.y + dy});
  }
  return found;
}

template <class Visit>
void each_pixel(const Bitmap& bits, const Visit& visit) {
  for (int y = 0; y < bits.height(); ++y) {
    for (size_t i = 0; i < bits.row(y).size(); ++i) {
      for (uint64_t word = bits.row(y)[i]; word != 0; word &= word - 1)
        visit(Pixel{int(64 * i) + std::countr_zero(word), y});
    }
  }
}

}  // namespace

SkeletonGraph::SkeletonGraph(const Bitmap& bits) {
  const Bitmap lines = thinned(bits);
  Bitmap walked(lines.width(), lines.height());
  std::unordered_map<uint64_t, uint32_t> node_at;
  const auto add_node = [&](Pixel p) {
    node_at[p.key()] = static_cast<uint32_t>(nodes.size());
    nodes.push_back({p.middle()});
  };
  const auto walk_from = [&](Pixel start) {
    const uint32_t from = node_at.at(start.key());
    for (Pixel at : neighbours_of(lines, start)) {
      if (const auto next = node_at.find(at.key()); next != node_at.end() ? next->second < from : walked.at(at.x, at.y))
        continue;
      Edge edge{from, 0, {start.middle(), at.middle()}};
      for (Pixel last = start; at != start; edge.points.push_back(at.middle())) {
        const auto around = neighbours_of(lines, at);
        if (around.size() != 2) break;
        walked.fill(at.y, at.x, at.x + 1, true);
        last = std::exchange(at, around[around[0] == last ? 1 : 0]);
      }
      edge.to = node_at.at(at.key());
      for (const uint32_t node : {edge.from, edge.to}) nodes[node].edges.push_back(static_cast<uint32_t>(edges.size()));
      edges.push_back(std::move(edge));
    }
  };
  each_pixel(lines, [&](Pixel p) {
    if (neighbours_of(lines, p).size() != 2) add_node(p);
  });
  for (const Node& node : nodes) walk_from({int(node.at.x), int(node.at.y)});
  each_pixel(lines, [&](Pixel p) {
    if (walked.at(p.x, p.y) || node_at.contains(p.key())) return;
    add_node(p);
    walk_from(p);
  });
}

std::vector<Point> SkeletonGraph::leaving(uint32_t edge, uint32_t node) const {
  const std::vector<Point>& points = edges[edge].points;
  return edges[edge].from == node ? points : std::vector(points.rbegin(), points.rend());
}

void SkeletonGraph::remove(uint32_t edge) {
  for (const uint32_t node : {edges[edge].from, edges[edge].to}) std::erase(nodes[node].edges, edge);
  edges[edge].points = {};
}

uint32_t SkeletonGraph::dissolve(uint32_t node) {
  const std::vector<uint32_t> two = nodes[node].edges;
  if (two.size() != 2 || two[0] == two[1]) return kNoEdge;
  const auto far_end = [&](uint32_t edge) { return edges[edge].from == node ? edges[edge].to : edges[edge].from; };
  Edge whole{far_end(two[0]), far_end(two[1]), leaving(two[0], far_end(two[0]))};
  const std::vector<Point> rest = leaving(two[1], node);
  whole.points.insert(whole.points.end(), rest.begin() + 1, rest.end());
  for (const uint32_t edge : two) remove(edge);
  for (const uint32_t end : {whole.from, whole.to}) nodes[end].edges.push_back(two[0]);
  edges[two[0]] = std::move(whole);
  return two[0];
}

void SkeletonGraph::prune(double length) {
  std::priority_queue<std::pair<double, uint32_t>> shortest;
  const auto offer = [&](uint32_t edge) {
    if (edge != kNoEdge && double(edges[edge].points.size()) <= length + 2)
      shortest.emplace(-path_length(edges[edge].points), edge);
  };
  for (uint32_t edge = 0; edge < edges.size(); ++edge) offer(edge);
  for (; !shortest.empty() && -shortest.top().first < length;) {
    const auto [negated, id] = shortest.top();
    shortest.pop();
    const Edge& edge = edges[id];
    const auto [few, many] = std::minmax({nodes[edge.from].edges.size(), nodes[edge.to].edges.size()});
    const bool dead_end = (few == 1 && many > 2) || edge.from == edge.to;
    if (edge.points.empty() || !dead_end || path_length(edge.points) > -negated) continue;
    const uint32_t fork = nodes[edge.from].edges.size() > 1 ? edge.from : edge.to;
    remove(id);
    offer(nodes[fork].edges.size() == 1 ? nodes[fork].edges.front() : dissolve(fork));
  }
}

void SkeletonGraph::contract(uint32_t edge) {
  const uint32_t kept = edges[edge].from;
  const uint32_t gone = edges[edge].to;
  remove(edge);
  nodes[kept].at = midpoint(nodes[kept].at, nodes[gone].at);
  for (const uint32_t other : kept == gone ? std::vector<uint32_t>() : std::exchange(nodes[gone].edges, {})) {
    (edges[other].from == gone ? edges[other].from : edges[other].to) = kept;
    nodes[kept].edges.push_back(other);
  }
  dissolve(kept);
}

}  // namespace linewise
