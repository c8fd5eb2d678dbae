#include "primitives/geometry/polyline.hpp"

#include <tuple>

namespace linewise {

std::vector<uint32_t> corners_of(std::span<const Point> path, double error) {
  if (path.empty()) return {};
  std::vector<uint32_t> kept{0};
  std::vector<uint32_t> goals;
  if (path.size() > 1) goals.push_back(static_cast<uint32_t>(path.size() - 1));
  while (!goals.empty()) {
    const Point from = path[kept.back()];
    const Point chord = path[goals.back()] - from;
    const double length = norm(chord);
    const Point direction = unit(chord);
    double worst = error * error;
    uint32_t farthest = 0;
    for (uint32_t i = kept.back() + 1; i < goals.back(); ++i) {
      const Point p = path[i] - from;
      const double along = dot(p, direction);
      const double beyond = std::max({0.0, -along, along - length});
      const double aside = cross(p, direction);
      if (const double squared = aside * aside + beyond * beyond; squared > worst) {
        worst = squared;
        farthest = i;
      }
    }
    if (farthest != 0) {
      goals.push_back(farthest);
    } else {
      kept.push_back(goals.back());
      goals.pop_back();
    }
  }
  return kept;
}

double path_length(std::span<const Point> path) {
  double length = 0;
  for (size_t i = 1; i < path.size(); ++i) length += distance(path[i - 1], path[i]);
  return length;
}

double signed_area(std::span<const Point> ring) {
  double twice = 0;
  for (size_t i = 2; i < ring.size(); ++i) twice += cross(ring[i] - ring[0], ring[i - 1] - ring[0]);
  return twice / 2;
}

bool ring_holds(std::span<const Point> ring, Point p) {
  bool inside = false;
  for (size_t i = 0, before = ring.size() - 1; i < ring.size(); before = i++) {
    const Point a = ring[before];
    const Point b = ring[i];
    if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

std::vector<Point> convex_hull(std::vector<Point> points) {
  std::sort(points.begin(), points.end(), [](Point a, Point b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  std::vector<Point> hull;
  for (int side = 0; side < 2; ++side) {
    const size_t floor = hull.size() + 2;
    for (const Point p : points) {
      while (hull.size() >= floor && cross(hull.back() - hull[hull.size() - 2], p - hull.back()) >= 0) hull.pop_back();
      hull.push_back(p);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

Interval extent_along(std::span<const Point> points, Point direction) {
  Interval extent;
  for (const Point p : points) extent.add(dot(p, direction));
  return extent;
}

}  // namespace linewise
