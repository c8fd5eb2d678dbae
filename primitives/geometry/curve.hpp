#pragma once

#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// An endless straight line or a circle. Positions on it are arc lengths; on a circle they run clockwise from east.
struct Course {
  Point origin;           ///< A point of the line, or the circle's centre.
  Point direction{1, 0};  ///< Unit vector of a line.
  double radius = 0;      ///< Zero for a line.

  bool round() const { return radius > 0; }
  double lap() const { return 2 * kPi * radius; }
  Point at(double t) const { return round() ? origin + unit_at(t / radius) * radius : origin + direction * t; }
  Point tangent(double t) const { return round() ? -left_of(unit_at(t / radius)) : direction; }
  /// Signed distance, positive to the left.
  double offset(Point p) const { return round() ? distance(p, origin) - radius : dot(p - origin, left_of(direction)); }
  /// The position abreast of `p`; on a circle, in the lap closest to `near`.
  double position(Point p, double near) const {
    if (!round()) return dot(p - origin, direction);
    return near + std::remainder(angle_of(p - origin) * radius - near, lap());
  }
};

/// A line segment, an arc or a whole circle: a stretch of a course, with `from <= to`.
struct Curve {
  Course course;
  double from = 0;
  double to = 0;

  double length() const { return to - from; }
  double middle() const { return (from + to) / 2; }
  bool closed() const { return course.round() && length() >= course.lap() - 1e-6; }
  Point start() const { return course.at(from); }
  Point end() const { return course.at(to); }
  double position(Point p) const { return course.position(p, middle()); }
  Point nearest(Point p) const { return course.at(std::clamp(position(p), from, to)); }
  /// A polyline that strays no more than `error` pixels from the curve.
  std::vector<Point> polyline(double error = 0.1) const;
};

Curve curve_between(Point a, Point b);

/// Where two courses meet. Those that come within `slack` of being tangent meet once, at the point of tangency.
std::vector<Point> meetings(const Course& a, const Course& b, double slack);

}  // namespace linewise
