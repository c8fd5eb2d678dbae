#include "primitives/geometry/shape.hpp"

namespace linewise {
namespace {

Shape make(Shape::Kind kind, std::vector<Point> points, std::optional<double> heading) {
  Shape shape;
  shape.kind = kind;
  shape.points = std::move(points);
  shape.heading = heading;
  for (const Point p : shape.points) shape.box.add(p);
  return shape;
}

}  // namespace

Shape Shape::point(Point at, std::optional<double> heading) { return make(Kind::Point, {at}, heading); }

Shape Shape::path(std::vector<Point> points) { return make(Kind::Path, std::move(points), {}); }

Shape Shape::along(const Curve& curve) {
  constexpr double kError = 0.1;
  Shape shape = path(curve.polyline(kError));
  if (curve.course.round()) shape.box = shape.box.grown(kError);
  shape.curve = curve;
  return shape;
}

Shape Shape::polygon(std::vector<Point> ring, std::optional<double> heading) {
  return make(Kind::Polygon, std::move(ring), heading);
}

Shape Shape::rectangle(double heading, Interval along, Interval across) {
  const Point forward = unit_at(heading);
  const auto corner = [&](double ahead, double left) { return forward * ahead + left_of(forward) * left; };
  return polygon({corner(along.low, across.low), corner(along.high, across.low), corner(along.high, across.high),
                  corner(along.low, across.high)},
                 heading);
}

Shape Shape::collection(std::vector<Shape> members) {
  Shape shape;
  shape.parts = std::move(members);
  for (const Shape& part : shape.parts) shape.box.add(part.box);
  return shape;
}

Shape shifted(Shape shape, Point by) {
  for (Point& p : shape.points) p = p + by;
  for (Shape& part : shape.parts) part = shifted(std::move(part), by);
  if (shape.curve) shape.curve->course.origin = shape.curve->course.origin + by;
  shape.box = {shape.box.low + by, shape.box.high + by};
  return shape;
}

std::vector<Point> Shape::vertices() const {
  if (kind != Kind::Collection) return points;
  std::vector<Point> all;
  for (const Shape& part : parts) {
    const std::vector<Point> more = part.vertices();
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

}  // namespace linewise
