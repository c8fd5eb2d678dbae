// Points, boxes and segments in image coordinates: x right, y down, pixel (0, 0) covering [0, 1) x [0, 1).
// Angles are radians from the x axis towards the y axis, which is clockwise as seen.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace linewise {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kDegree = kPi / 180;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Point {
  double x = 0;
  double y = 0;
  friend bool operator==(Point, Point) = default;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator-(Point a) { return {-a.x, -a.y}; }
inline Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
inline Point operator/(Point a, double k) { return {a.x / k, a.y / k}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline double distance(Point a, Point b) { return norm(a - b); }
inline Point midpoint(Point a, Point b) { return (a + b) * 0.5; }
inline double angle_of(Point a) { return std::atan2(a.y, a.x); }
inline Point unit_at(double angle) { return {std::cos(angle), std::sin(angle)}; }

/// A quarter turn to the left as seen: the left of "east" is "up".
inline Point left_of(Point a) { return {a.y, -a.x}; }

inline Point unit(Point a) {
  const double length = norm(a);
  return length > 0 ? a / length : Point{1, 0};
}

/// The angle between two directions, 0 to pi.
inline double turn_between(double a, double b) { return std::abs(std::remainder(a - b, 2 * kPi)); }

/// The angle between two undirected lines, 0 to pi / 2.
inline double tilt_between(double a, double b) { return std::abs(std::remainder(a - b, kPi)); }

/// A closed range of numbers, empty until something is added.
struct Interval {
  double low = kInfinity;
  double high = -kInfinity;

  void add(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  double size() const { return high - low; }
  double middle() const { return (low + high) / 2; }
  bool holds(double value) const { return value >= low && value <= high; }
  /// The length shared with `other`; negative by the gap when they are apart.
  double overlap(Interval other) const { return std::min(high, other.high) - std::max(low, other.low); }
  friend bool operator==(Interval, Interval) = default;
};

/// An upright rectangle, empty until something is added.
struct Box {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  void add(const Box& other) {
    if (other.empty()) return;
    add(other.low);
    add(other.high);
  }
  bool empty() const { return low.x > high.x; }
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  double size() const { return std::max(width(), height()); }
  Point centre() const { return midpoint(low, high); }
  Box grown(double by) const { return {low - Point{by, by}, high + Point{by, by}}; }
  bool holds(Point p) const { return meets({p, p}); }
  bool meets(const Box& b) const {
    return low.x <= b.high.x && b.low.x <= high.x && low.y <= b.high.y && b.low.y <= high.y;
  }
};

struct Segment {
  Point a;
  Point b;

  double length() const { return distance(a, b); }
  Point at(double share) const { return a + (b - a) * share; }
  Point nearest(Point p) const {
    const double squared = dot(b - a, b - a);
    return squared > 0 ? at(std::clamp(dot(p - a, b - a) / squared, 0.0, 1.0)) : a;
  }
};

inline double distance(Point p, const Segment& s) { return distance(p, s.nearest(p)); }

}  // namespace linewise
