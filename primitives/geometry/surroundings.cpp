#include "primitives/geometry/surroundings.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"

namespace linewise {
namespace {

Shape rounded_hull(const std::vector<Point>& points, double radius) {
  constexpr int kSides = 24;
  const double first = angle_of(points.back() - points.front());
  std::vector<Point> all;
  for (const Point p : convex_hull(points)) {
    for (int i = 0; i < kSides; ++i) all.push_back(p + unit_at(first + 2 * kPi * i / kSides) * radius);
  }
  return Shape::polygon(convex_hull(std::move(all)));
}

template <class Grow>
Shape each_member(const Shape& collection, const Grow& grow) {
  std::vector<Shape> members;
  for (const Shape& part : collection.parts) {
    if (part.empty()) continue;
    Shape grown = grow(part);
    if (grown.kind != Shape::Kind::Collection)
      members.push_back(std::move(grown));
    else
      members.insert(members.end(), grown.parts.begin(), grown.parts.end());
  }
  return Shape::collection(std::move(members));
}

}  // namespace

Shape surroundings(const Shape& shape, double radius) {
  radius = std::max(radius, 0.01);
  if (shape.kind == Shape::Kind::Collection)
    return each_member(shape, [&](const Shape& part) { return surroundings(part, radius); });
  if (shape.kind != Shape::Kind::Path || shape.points.size() <= 2 || (shape.curve && shape.curve->closed()))
    return rounded_hull(shape.points, radius);
  const std::vector<uint32_t> corners = corners_of(shape.points, std::max(0.1, radius / 20));
  std::vector<Shape> stretches;
  for (size_t i = 1; i < corners.size(); ++i)
    stretches.push_back(rounded_hull({shape.points[corners[i - 1]], shape.points[corners[i]]}, radius));
  return Shape::collection(std::move(stretches));
}

Shape enlarged_box(const Shape& shape, double along, double across) {
  const auto is_point = [](const Shape& part) { return part.kind == Shape::Kind::Point; };
  if (shape.kind == Shape::Kind::Collection && std::all_of(shape.parts.begin(), shape.parts.end(), is_point))
    return each_member(shape, [&](const Shape& part) { return enlarged_box(part, along, across); });
  const double heading = direction(shape);
  const auto grown = [&](Point way, double by) {
    const Interval own = extent_along(shape.vertices(), way);
    by = std::max(by, -own.size() / 2) + 0.01;
    return Interval{own.low - by, own.high + by};
  };
  return Shape::rectangle(heading, grown(unit_at(heading), along), grown(left_of(unit_at(heading)), across));
}

}  // namespace linewise
