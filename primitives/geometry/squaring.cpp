#include "primitives/geometry/squaring.hpp"

#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/validity.hpp"

namespace linewise {
namespace {

/// A stretch of the outline that runs along one of the two axes.
struct Wall {
  bool level = false;
  double weight = 0;
  double moment = 0;  ///< Its distance from the origin, times the weight.

  double offset() const { return moment / weight; }
};

/// Long edges count for more, as rounded corners give short ones.
double prevailing_direction(const Shape& polygon) {
  Point sum;
  polygon.each_edge([&](const Segment& e) { sum = sum + unit_at(4 * angle_of(e.b - e.a)) * std::pow(e.length(), 2); });
  return angle_of(sum) / 4;
}

void join_walls(std::vector<Wall>& walls) {
  for (size_t i = 0; i < walls.size() && walls.size() > 1;) {
    const size_t next = (i + 1) % walls.size();
    if (walls[i].level != walls[next].level) {
      ++i;
      continue;
    }
    walls[i] = {walls[i].level, walls[i].weight + walls[next].weight, walls[i].moment + walls[next].moment};
    walls.erase(walls.begin() + long(next));
  }
}

std::vector<Point> squared_ring(const std::vector<Point>& ring, Point ahead, double within) {
  const Point aside = left_of(ahead);
  std::vector<Wall> walls;
  Shape::polygon(ring).each_edge([&](const Segment& edge) {
    const bool level = std::abs(dot(edge.b - edge.a, ahead)) >= std::abs(dot(edge.b - edge.a, aside));
    const double weight = std::pow(edge.length(), 2) + 1e-9;
    walls.push_back({level, weight, weight * dot(edge.at(0.5), level ? aside : ahead)});
  });
  join_walls(walls);
  const auto span = [&](size_t i) {
    return std::abs(walls[(i + 1) % walls.size()].offset() - walls[(i + walls.size() - 1) % walls.size()].offset());
  };
  while (walls.size() > 4) {
    size_t shortest = 0;
    for (size_t i = 1; i < walls.size(); ++i) shortest = span(i) < span(shortest) ? i : shortest;
    if (span(shortest) >= within) break;
    walls.erase(walls.begin() + long(shortest));
    join_walls(walls);
  }
  if (walls.size() < 4) return ring;
  std::vector<Point> corners;
  for (size_t i = 0; i < walls.size(); ++i) {
    const Wall& next = walls[(i + 1) % walls.size()];
    corners.push_back(walls[i].level ? aside * walls[i].offset() + ahead * next.offset()
                                     : ahead * walls[i].offset() + aside * next.offset());
  }
  const auto strays = [&](std::vector<Point> from, std::vector<Point> to) {
    from.push_back(from.front());
    to.push_back(to.front());
    return share_near(Shape::path(std::move(from)), Shape::path(std::move(to)), 2 * within) < 0.97;
  };
  return strays(ring, corners) || strays(corners, ring) ? ring : corners;
}

}  // namespace

Shape squared(const Shape& polygon, double within) {
  if (polygon.kind != Shape::Kind::Polygon || polygon.points.size() < 3 || within <= 0) return polygon;
  const Point ahead = unit_at(prevailing_direction(polygon));
  Shape result = Shape::polygon(squared_ring(polygon.points, ahead, within));
  for (const Shape& hole : polygon.parts)
    result.parts.push_back(Shape::polygon(squared_ring(hole.points, ahead, within)));
  return is_valid_polygon(result) ? result : polygon;
}

}  // namespace linewise
