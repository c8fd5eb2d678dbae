#include "primitives/geometry/curve.hpp"

namespace linewise {
namespace {

std::vector<Point> line_meets_circle(const Course& line, const Course& circle, double slack) {
  const Point foot = line.at(line.position(circle.origin, 0));
  const double apart = distance(foot, circle.origin);
  if (std::abs(apart - circle.radius) <= slack) return {foot};
  if (apart > circle.radius) return {};
  const Point half = line.direction * std::sqrt(circle.radius * circle.radius - apart * apart);
  return {foot - half, foot + half};
}

std::vector<Point> circle_meets_circle(const Course& a, const Course& b, double slack) {
  const double apart = distance(a.origin, b.origin);
  if (apart <= std::max(slack, 1e-9)) return {};
  const Point towards = (b.origin - a.origin) / apart;
  const double foot = (apart * apart + a.radius * a.radius - b.radius * b.radius) / (2 * apart);
  if (std::abs(apart - a.radius - b.radius) <= slack || std::abs(apart - std::abs(a.radius - b.radius)) <= slack) {
    return {a.origin + towards * std::copysign(a.radius, foot)};
  }
  if (std::abs(foot) > a.radius) return {};
  const Point half = left_of(towards) * std::sqrt(a.radius * a.radius - foot * foot);
  return {a.origin + towards * foot - half, a.origin + towards * foot + half};
}

}  // namespace

std::vector<Point> Curve::polyline(double error) const {
  if (!course.round()) return {start(), end()};
  const int steps = std::clamp(static_cast<int>(std::ceil(length() / std::sqrt(8 * course.radius * error))), 2, 4096);
  std::vector<Point> points;
  points.reserve(static_cast<size_t>(steps) + 1);
  for (int i = 0; i <= steps; ++i) points.push_back(course.at(from + length() * i / steps));
  return points;
}

Curve curve_between(Point a, Point b) { return {{a, unit(b - a)}, 0, distance(a, b)}; }

std::vector<Point> meetings(const Course& a, const Course& b, double slack) {
  if (a.round() && b.round()) return circle_meets_circle(a, b, slack);
  if (a.round()) return line_meets_circle(b, a, slack);
  if (b.round()) return line_meets_circle(a, b, slack);
  const double sine = cross(a.direction, b.direction);
  if (std::abs(sine) < 1e-9) return {};
  return {a.at(cross(b.origin - a.origin, b.direction) / sine)};
}

}  // namespace linewise
