#include "primitives/geometry/measures.hpp"

#include "primitives/geometry/fit.hpp"
#include "primitives/geometry/polyline.hpp"

namespace linewise {
namespace {

/// Moments of area about `origin`, by Green's theorem.
struct AreaMoments {
  Point origin;
  double mass = 0;
  Point first{};
  double xx = 0;
  double xy = 0;
  double yy = 0;

  void add(const Shape& shape, double sign = 1) {
    const bool polygon = shape.kind == Shape::Kind::Polygon;
    if (polygon) add_ring(shape.points, signed_area(shape.points) > 0 ? -sign : sign);
    for (const Shape& part : shape.parts) add(part, polygon ? -sign : sign);
  }

  void add_ring(const std::vector<Point>& ring, double sign) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i] - origin;
      const Point b = ring[(i + 1) % ring.size()] - origin;
      const double weight = sign * cross(a, b);
      mass += weight / 2;
      first = first + (a + b) * (weight / 6);
      xx += weight * (a.x * a.x + a.x * b.x + b.x * b.x) / 12;
      yy += weight * (a.y * a.y + a.y * b.y + b.y * b.y) / 12;
      xy += weight * (2 * a.x * a.y + a.x * b.y + b.x * a.y + 2 * b.x * b.y) / 24;
    }
  }

  bool solid() const { return mass > 1e-6; }

  /// A vector at twice the angle of the elongation axis, whose length is the anisotropy.
  Point stretch() const {
    const double wide = xx - first.x * first.x / mass;
    const double tall = yy - first.y * first.y / mass;
    return Point{wide - tall, 2 * (xy - first.x * first.y / mass)} / (wide + tall);
  }
};

AreaMoments moments_of(const Shape& shape) {
  AreaMoments moments{shape.box.centre()};
  moments.add(shape);
  return moments;
}

Point halfway(const std::vector<Point>& path) {
  double left = path_length(path) / 2;
  for (size_t i = 1; i < path.size(); ++i) {
    const Segment edge{path[i - 1], path[i]};
    if (edge.length() > left) return edge.at(left / edge.length());
    left -= edge.length();
  }
  return path.front();
}

}  // namespace

double area(const Shape& shape) { return std::max(0.0, moments_of(shape).mass); }

double perimeter(const Shape& shape) {
  double sum = 0;
  shape.each_edge([&](const Segment& edge) { sum += edge.length(); });
  return sum;
}

double length(const Shape& shape) {
  if (shape.curve) return shape.curve->length();
  if (shape.kind == Shape::Kind::Path) return path_length(shape.points);
  return extent_along(shape.vertices(), unit_at(direction(shape))).size();
}

double breadth(const Shape& shape) { return extent_along(shape.vertices(), left_of(unit_at(direction(shape)))).size(); }

double diameter(const Shape& shape) {
  const std::vector<Point> hull = convex_hull(shape.vertices());
  double squared = 0;
  for (size_t i = 0; i < hull.size(); ++i) {
    for (size_t j = 0; j < i; ++j) squared = std::max(squared, dot(hull[i] - hull[j], hull[i] - hull[j]));
  }
  return std::sqrt(squared);
}

Point centre(const Shape& shape) {
  if (const auto& curve = shape.curve)
    return curve->closed() ? curve->course.origin : curve->course.at(curve->middle());
  if (shape.kind == Shape::Kind::Point) return shape.points.front();
  if (shape.kind == Shape::Kind::Path) return halfway(shape.points);
  const AreaMoments m = moments_of(shape);
  return m.solid() ? m.origin + m.first / m.mass : m.origin;
}

double direction(const Shape& shape) {
  if (shape.heading) return *shape.heading;
  if (shape.kind == Shape::Kind::Path) return angle_of(shape.points.back() - shape.points.front());
  if (const AreaMoments m = moments_of(shape); m.solid()) return angle_of(m.stretch()) / 2;
  Moments scatter(shape.box.centre());
  for (const Point p : shape.vertices()) scatter.add(p);
  return std::remainder(angle_of(scatter.line().course.direction), kPi);
}

double anisotropy(const Shape& shape) {
  const AreaMoments m = moments_of(shape);
  return m.solid() ? norm(m.stretch()) : 1;
}

double direction_at(const Shape& shape, Point p) {
  if (shape.curve) return angle_of(shape.curve->course.tangent(shape.curve->position(p)));
  if (shape.kind != Shape::Kind::Path) return direction(shape);
  double least = kInfinity;
  Point tangent;
  shape.each_edge([&](const Segment& edge) {
    if (const double apart = distance(p, edge); apart < least) {
      least = apart;
      tangent = edge.b - edge.a;
    }
  });
  return angle_of(tangent);
}

Curve axis(const Shape& shape) {
  if (shape.curve) return *shape.curve;
  if (shape.kind == Shape::Kind::Path) return curve_between(shape.points.front(), shape.points.back());
  const Course course{centre(shape), unit_at(direction(shape))};
  const Interval extent = extent_along(shape.vertices(), course.direction);
  const double here = dot(course.origin, course.direction);
  return {course, extent.low - here, extent.high - here};
}

Shape oriented_box(const Shape& shape, double heading) {
  const std::vector<Point> points = shape.vertices();
  return Shape::rectangle(heading, extent_along(points, unit_at(heading)),
                          extent_along(points, left_of(unit_at(heading))));
}

}  // namespace linewise
