#include "primitives/masks/midlines.hpp"

#include "primitives/detectors/ink_probes.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/masks/skeleton_graph.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

double ribbon_width(const Bitmap& bits, const std::vector<Point>& points) {
  constexpr size_t kSamples = 9;
  std::vector<double> widths;
  for (size_t i = 0; i < kSamples; ++i)
    widths.push_back(ink_thickness(bits, points[(2 * i + 1) * points.size() / (2 * kSamples)], 1));
  return median(std::move(widths));
}

void merge_forks(SkeletonGraph& graph, const Bitmap& bits) {
  std::vector<std::pair<size_t, uint32_t>> by_size;
  for (uint32_t id = 0; id < graph.edges.size(); ++id) by_size.emplace_back(graph.edges[id].points.size(), id);
  std::sort(by_size.begin(), by_size.end());
  for (const auto& [size, id] : by_size) {
    const SkeletonGraph::Edge& edge = graph.edges[id];
    if (edge.points.empty() || graph.nodes[edge.from].edges.size() < 3 || graph.nodes[edge.to].edges.size() < 3)
      continue;
    if (size < 300 && path_length(edge.points) < std::max(3.0, 0.8 * ribbon_width(bits, edge.points)))
      graph.contract(id);
  }
}

/// Thinning bends each line as it nears a fork. This is the least-squares meeting of their courses farther out.
Point true_fork(const SkeletonGraph& graph, uint32_t node, double width) {
  constexpr double kHold = 0.01;
  const Point start = graph.nodes[node].at;
  double xx = kHold;
  double xy = 0;
  double yy = kHold;
  Point pull;
  for (const uint32_t edge : graph.nodes[node].edges) {
    const std::vector<Point> points = graph.leaving(edge, node);
    const auto at = [&](double steps) { return points[std::min(points.size() - 1, static_cast<size_t>(steps))]; };
    const Point near = at(std::min(width, double(points.size()) / 3));
    const Point far = at(3 * width + 8);
    const Point normal = left_of(unit(far - near));
    const double weight = std::min(1.0, distance(near, far) / (2 * width + 1));
    xx += weight * normal.x * normal.x;
    xy += weight * normal.x * normal.y;
    yy += weight * normal.y * normal.y;
    pull = pull + normal * (weight * dot(normal, near - start));
  }
  const Point shift = Point{yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x} / (xx * yy - xy * xy);
  return start + unit(shift) * std::min(norm(shift), 3 * width);
}

Shape smooth_line(const std::vector<Point>& points, double width) {
  const auto reach = static_cast<size_t>(std::clamp(width / 2, 2.0, 6.0));
  std::vector<Point> smooth = points;
  for (size_t i = 1; i + 1 < points.size(); ++i) {
    size_t half = std::min({reach, i, points.size() - 1 - i});
    if (half > 0 && (i == half || i + half + 1 == points.size())) --half;
    Point sum;
    for (size_t k = i - half; k <= i + half; ++k) sum = sum + points[k];
    smooth[i] = sum / double(2 * half + 1);
  }
  std::vector<Point> kept;
  for (const uint32_t i : corners_of(smooth, 0.5 + width / 25)) kept.push_back(smooth[i]);
  return Shape::path(std::move(kept));
}

}  // namespace

Midlines find_midlines(const Bitmap& bits, double spur) {
  SkeletonGraph graph(bits);
  graph.prune(spur);
  merge_forks(graph, bits);
  Midlines found;
  std::vector<uint32_t> index(graph.nodes.size());
  std::vector<double> clearance(graph.nodes.size());
  for (uint32_t id = 0; id < graph.nodes.size(); ++id) {
    const SkeletonGraph::Node& node = graph.nodes[id];
    if (node.edges.empty()) continue;
    index[id] = static_cast<uint32_t>(found.nodes.size());
    const double width = node.edges.size() > 2 ? ink_thickness(bits, node.at, 1) : 0;
    Point at = width > 0 ? true_fork(graph, id, width) : node.at;
    if (!bits.at(at)) at = node.at;
    found.nodes.push_back({at, node.edges.size()});
    clearance[id] = width > 0 ? distance(at, node.at) + 0.7 * width : 0;
  }
  for (const SkeletonGraph::Edge& edge : graph.edges) {
    if (edge.points.empty()) continue;
    const auto clear_of = [&](uint32_t node) {
      return [&, node](Point p) { return distance(p, graph.nodes[node].at) > clearance[node]; };
    };
    const auto first = std::find_if(edge.points.begin(), edge.points.end(), clear_of(edge.from));
    const auto end = std::find_if(edge.points.rbegin(), edge.points.rend(), clear_of(edge.to)).base();
    std::vector<Point> points{found.nodes[index[edge.from]].at};
    if (first < end) points.insert(points.end(), first, end);
    points.push_back(found.nodes[index[edge.to]].at);
    const double width = ribbon_width(bits, edge.points);
    found.lines.push_back({smooth_line(points, width), width, index[edge.from], index[edge.to]});
  }
  return found;
}

}  // namespace linewise
