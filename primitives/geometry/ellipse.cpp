// The conic a x² + b x y + c y² + d x + e y + f = 0 is fitted by least squares with a + c = 1. That is a linear
// problem, and its answer does not depend on how the points are turned or moved.
#include "primitives/geometry/ellipse.hpp"

#include <array>

#include "primitives/geometry/measures.hpp"

namespace linewise {
namespace {

/// a, b, d, e and f.
using Conic = std::array<double, 5>;

/// Evenly spaced, so that a straight edge weighs as much as a curved one of its length.
std::vector<Point> points_along(const Shape& shape) {
  constexpr double kPoints = 200;
  const double step = perimeter(shape) / kPoints;
  std::vector<Point> points;
  if (!(step > 0)) return points;
  double next = step / 2;
  shape.each_edge([&](const Segment& edge) {
    const double length = distance(edge.a, edge.b);
    while (next < length) {
      points.push_back(edge.a + (edge.b - edge.a) * (next / length));
      next += step;
    }
    next -= length;
  });
  return points;
}

/// The points should lie within about 1 of the origin.
std::optional<Conic> closest_conic(const std::vector<Point>& points) {
  constexpr double kLeastPivot = 1e-9;  // Below it the points lie on a line.
  constexpr size_t kUnknowns = std::tuple_size_v<Conic>;
  std::array<std::array<double, kUnknowns + 1>, kUnknowns> rows{};
  for (const Point p : points) {
    const std::array<double, kUnknowns + 1> terms{p.x * p.x - p.y * p.y, p.x * p.y, p.x, p.y, 1, -p.y * p.y};
    for (size_t i = 0; i < kUnknowns; ++i) {
      for (size_t j = 0; j <= kUnknowns; ++j) rows[i][j] += terms[i] * terms[j];
    }
  }
  // The normal equations are positive definite, so they need no pivoting.
  for (size_t i = 0; i < kUnknowns; ++i) {
    if (rows[i][i] < kLeastPivot) return std::nullopt;
    for (size_t k = 0; k < kUnknowns; ++k) {
      const double share = k == i ? 0 : rows[k][i] / rows[i][i];
      for (size_t j = 0; j <= kUnknowns; ++j) rows[k][j] -= share * rows[i][j];
    }
  }
  Conic conic{};
  for (size_t i = 0; i < kUnknowns; ++i) conic[i] = rows[i][kUnknowns] / rows[i][i];
  return conic;
}

}  // namespace

Shape Ellipse::outline() const {
  constexpr double kStray = 0.1;  // Pixels between a chord and the curve.
  constexpr double kFewestChords = 16;
  const auto chords = static_cast<int>(std::max(kFewestChords, kPi * std::sqrt(major / (2 * kStray))));
  const Point along = unit_at(direction);
  std::vector<Point> ring;
  for (int i = 0; i <= chords; ++i) {
    const Point on = unit_at(2 * kPi * (i % chords) / chords);
    ring.push_back(centre + along * (major * on.x) - left_of(along) * (minor * on.y));
  }
  Shape path = Shape::path(std::move(ring));
  path.heading = direction;
  return path;
}

std::optional<Ellipse> fit_ellipse(const Shape& shape) {
  constexpr double kLargest = 20;  // Times the shape's size. A larger one is only a guess from a flat piece.
  const Point origin = shape.box.centre();
  const double unit = std::max(shape.box.width(), shape.box.height());
  std::vector<Point> points = points_along(shape);
  for (Point& p : points) p = (p - origin) * (1 / unit);
  const std::optional<Conic> conic = closest_conic(points);
  if (!conic) return std::nullopt;
  const auto [a, b, d, e, f] = *conic;
  const double c = 1 - a;
  const double determinant = 4 * a * c - b * b;
  if (determinant <= 0) return std::nullopt;
  const Point middle{(b * e - 2 * c * d) / determinant, (b * d - 2 * a * e) / determinant};
  const double depth = -(f + (d * middle.x + e * middle.y) / 2);
  const double unlike = std::hypot(a - c, b);
  const double major = std::sqrt(2 * depth / (1 - unlike));
  if (!(major > 0 && major < kLargest)) return std::nullopt;
  double squares = 0;
  for (const Point p : points) {
    const double value = a * p.x * p.x + b * p.x * p.y + c * p.y * p.y + d * p.x + e * p.y + f;
    const double slope = std::hypot(2 * a * p.x + b * p.y + d, b * p.x + 2 * c * p.y + e);
    const double apart = slope * major > std::abs(value) ? value / slope : major;
    squares += apart * apart;
  }
  return Ellipse{origin + middle * unit, major * unit, std::sqrt(2 * depth / (1 + unlike)) * unit,
                 std::atan2(-b, c - a) / 2, std::sqrt(squares / static_cast<double>(points.size())) * unit};
}

}  // namespace linewise
