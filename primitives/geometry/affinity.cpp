#include "primitives/geometry/affinity.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/relations.hpp"

namespace linewise {
namespace {

constexpr double kSlack = 1e-6;

Curve chord(const Shape& shape) {
  const Curve own = axis(shape);
  return own.course.round() ? curve_between(own.start(), own.end()) : own;
}

/// The part of `on` that is abreast of `of`; its size is negative if there is none.
Interval shadow(const Curve& of, const Curve& on) {
  Interval positions;
  positions.add(on.position(of.start()));
  positions.add(on.position(of.end()));
  return {std::max(positions.low, on.from), std::min(positions.high, on.to)};
}

}  // namespace

bool affects(const Shape& a, const Shape& b) {
  return shadow(chord(a), chord(b)).size() > kSlack && shadow(chord(b), chord(a)).size() > kSlack;
}

std::optional<Shape> affecting_area(const Shape& a, const Shape& b) {
  if (!affects(a, b)) return std::nullopt;
  std::vector<Point> corners;
  for (const auto& [of, on] : {std::pair(chord(a), chord(b)), std::pair(chord(b), chord(a))}) {
    const Interval part = shadow(of, on);
    corners.push_back(on.course.at(part.low));
    corners.push_back(on.course.at(part.high));
  }
  return Shape::polygon(convex_hull(std::move(corners)));
}

bool between(const Shape& c, const Shape& a, const Shape& b) {
  Box both = a.box;
  both.add(b.box);
  auto region = c.box.meets(both) && affects(c, a) && affects(c, b) ? affecting_area(a, b) : std::nullopt;
  if (!region) return false;
  const Point middle = centre(*region);
  for (Point& p : region->points) p = Segment{p, middle}.at(1e-4);
  return distance(c, *region) == 0;
}

bool symmetric(const Shape& a, const Shape& c, const Shape& b, double angle, double share) {
  if (!between(c, a, b)) return false;
  const Curve middle = chord(c);
  const auto slant = [&](const Shape& side) {
    return tilt_between(angle_of(chord(side).course.direction), angle_of(middle.course.direction));
  };
  const double on_a = shadow(chord(a), middle).size();
  const double on_b = shadow(chord(b), middle).size();
  return std::abs(slant(a) - slant(b)) <= angle && std::abs(on_a - on_b) <= share * std::max(on_a, on_b);
}

bool over(const Shape& a, const Shape& b) {
  Curve base = chord(b);
  const Point way = base.course.direction;
  if (way.x < -kSlack || (way.x <= kSlack && way.y > 0)) base = curve_between(base.end(), base.start());
  const std::vector<Point> points = a.vertices();
  return std::all_of(points.begin(), points.end(), [&](Point p) {
    return base.course.offset(p) > 0 && Interval{base.from - kSlack, base.to + kSlack}.holds(base.position(p));
  });
}

}  // namespace linewise
