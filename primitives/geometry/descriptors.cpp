#include "primitives/geometry/descriptors.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"

namespace linewise {

double elongation(const Shape& shape) {
  const Shape box = oriented_box(shape, direction(shape));
  const double along = distance(box.points[0], box.points[1]);
  const double across = distance(box.points[1], box.points[2]);
  return std::min(along, across) < 1e-9 ? kInfinity : std::max(along, across) / std::min(along, across);
}

double convexity(const Shape& shape) { return area(shape) / std::abs(signed_area(convex_hull(shape.vertices()))); }

double rectangularity(const Shape& shape) {
  const std::vector<Point> hull = convex_hull(shape.vertices());
  const auto boxed = [&](Point way) {
    return extent_along(hull, way).size() * extent_along(hull, left_of(way)).size();
  };
  double least = boxed(unit_at(direction(shape)));
  const bool arbitrary = anisotropy(shape) < 0.1;
  for (size_t i = 0; arbitrary && i < hull.size(); ++i) {
    least = std::min(least, boxed(unit(hull[(i + 1) % hull.size()] - hull[i])));
  }
  return area(shape) / least;
}

double compactness(const Shape& shape) { return std::pow(perimeter(shape), 2) / area(shape); }

int protrusions(const Shape& shape, double depth) {
  const std::vector<Point> ring = shape.vertices();
  const std::vector<Point> hull = convex_hull(ring);
  std::vector<double> depths;
  for (const Point p : ring) {
    double least = kInfinity;
    for (size_t i = 0; i < hull.size(); ++i)
      least = std::min(least, distance(p, Segment{hull[i], hull[(i + 1) % hull.size()]}));
    depths.push_back(least);
  }
  std::rotate(depths.begin(), std::min_element(depths.begin(), depths.end()), depths.end());
  int bays = 0;
  bool in_bay = false;
  for (const double own : depths) {
    if (!in_bay && own >= depth) ++bays;
    in_bay = own >= (in_bay ? depth / 2 : depth);
  }
  return bays == 1 ? 2 : bays;
}

}  // namespace linewise
