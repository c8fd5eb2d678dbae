#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "primitives/geometry/curve.hpp"

namespace linewise {

/// The geometry of an element: a point, a path, a polygon with holes, or a collection of those.
struct Shape {
  enum class Kind : uint8_t { Point, Path, Polygon, Collection };

  Kind kind = Kind::Collection;
  std::vector<Point> points;      ///< A polygon's ring does not repeat its first point.
  std::vector<Shape> parts;       ///< A polygon's holes, or a collection's members.
  std::optional<Curve> curve;     ///< The exact line, arc or circle that a path stands for.
  std::optional<double> heading;  ///< Which way it faces, if that is known better than its outline tells.
  Box box;

  static Shape point(Point at, std::optional<double> heading = {});
  static Shape path(std::vector<Point> points);
  static Shape along(const Curve& curve);
  static Shape polygon(std::vector<Point> ring, std::optional<double> heading = {});
  /// The rectangle that faces `heading` and covers the given ranges along it and to its left.
  static Shape rectangle(double heading, Interval along, Interval across);
  static Shape collection(std::vector<Shape> members);

  bool empty() const { return box.empty(); }
  /// The vertices of the outline, those of a collection's members included.
  std::vector<Point> vertices() const;

  /// Calls `visit(Segment)` for every edge; a point is an edge of no length.
  template <class Visit>
  void each_edge(const Visit& visit) const {
    for (size_t i = 1; i < points.size(); ++i) visit(Segment{points[i - 1], points[i]});
    if (points.size() == 1 || (kind == Kind::Polygon && !points.empty())) visit(Segment{points.back(), points.front()});
    for (const Shape& part : parts) part.each_edge(visit);
  }
};

Shape shifted(Shape shape, Point by);

}  // namespace linewise
