#include "primitives/geometry/relations.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"

namespace linewise {
namespace {

/// How far along `s` it crosses `t`, 0 to 1.
std::optional<double> crossing_share(const Segment& s, const Segment& t) {
  const double sine = cross(s.b - s.a, t.b - t.a);
  if (sine == 0) return std::nullopt;
  const double on_s = cross(t.a - s.a, t.b - t.a) / sine;
  const double on_t = cross(t.a - s.a, s.b - s.a) / sine;
  if (on_s < 0 || on_s > 1 || on_t < 0 || on_t > 1) return std::nullopt;
  return on_s;
}

double squared_distance(Point p, const Segment& s) {
  const Point apart = p - s.nearest(p);
  return dot(apart, apart);
}

/// Whether `outer` covers a whole member of `inner`, given that their edges do not cross.
bool swallows(const Shape& outer, const Shape& inner) {
  if (inner.kind != Shape::Kind::Collection) return !inner.points.empty() && covers(outer, inner.points.front());
  return std::any_of(inner.parts.begin(), inner.parts.end(), [&](const Shape& part) { return swallows(outer, part); });
}

}  // namespace

bool covers(const Shape& shape, Point p) {
  if (!shape.box.holds(p)) return false;
  const bool in_part = std::any_of(shape.parts.begin(), shape.parts.end(), [&](auto& part) { return covers(part, p); });
  return shape.kind == Shape::Kind::Polygon ? !in_part && ring_holds(shape.points, p) : in_part;
}

double distance(const Shape& a, const Shape& b) {
  if (swallows(a, b) || swallows(b, a)) return 0;
  const bool may_cross = a.box.meets(b.box);
  double squared = kInfinity;
  a.each_edge([&](const Segment& s) {
    b.each_edge([&](const Segment& t) {
      if (may_cross && crossing_share(s, t)) squared = 0;
      squared = std::min({squared, squared_distance(s.a, t), squared_distance(s.b, t), squared_distance(t.a, s),
                          squared_distance(t.b, s)});
    });
  });
  return std::sqrt(squared);
}

double tilt(const Shape& a, const Shape& b) {
  return tilt_between(direction_at(a, centre(b)), direction_at(b, centre(a)));
}

std::optional<Point> crossing(const Shape& a, const Shape& b) {
  std::optional<Point> found;
  if (!a.box.meets(b.box)) return found;
  a.each_edge([&](const Segment& s) {
    if (found) return;
    double first = kInfinity;
    b.each_edge([&](const Segment& t) { first = std::min(first, crossing_share(s, t).value_or(kInfinity)); });
    if (first <= 1) found = s.at(first);
  });
  return found;
}

bool inside(const Shape& inner, const Shape& outer) {
  if (outer.points.size() < 3) return false;
  if (outer.kind == Shape::Kind::Path && distance(outer.points.front(), outer.points.back()) > 1e-3) return false;
  const std::vector<Point> points = inner.vertices();
  return std::all_of(points.begin(), points.end(), [&](Point p) { return ring_holds(outer.points, p); });
}

Interval projection(const Shape& shape, const Curve& curve) {
  Interval positions;
  for (const Point p : shape.vertices()) positions.add(curve.position(p) - curve.from);
  return positions;
}

double share_near(const Shape& a, const Shape& b, double within) {
  constexpr int kSamples = 32;
  if (!a.box.grown(within).meets(b.box)) return 0;
  const double step = perimeter(a) / kSamples;
  if (step <= 0) return distance(a, b) <= within ? 1 : 0;
  const Box reach = b.box.grown(within);
  int near = 0;
  double ahead = step / 2;
  a.each_edge([&](const Segment& edge) {
    for (; ahead < edge.length(); ahead += step) {
      const Point p = edge.at(ahead / edge.length());
      bool close = reach.holds(p) && covers(b, p);
      if (reach.holds(p) && !close)
        b.each_edge([&](const Segment& s) { close = close || squared_distance(p, s) <= within * within; });
      near += close ? 1 : 0;
    }
    ahead -= edge.length();
  });
  return double(near) / kSamples;
}

double overlap(const Shape& a, const Shape& b) {
  const Curve own = axis(a);
  const double shared = projection(b, own).overlap({0, own.length()});
  if (own.length() <= 0) return shared >= 0 ? 1 : 0;
  return std::max(0.0, shared) / own.length();
}

}  // namespace linewise
