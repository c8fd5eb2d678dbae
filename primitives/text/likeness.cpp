// A figure is described by how much of its outline runs in each of eight directions in each part of its box. That
// hardly depends on the weight of the pen or on small breaks. Descriptions are compared by their cosine.
#include "primitives/text/likeness.hpp"

#include <array>
#include <numeric>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/text/skeletons.hpp"

namespace linewise {
namespace {

constexpr int kColumns = 4;
constexpr int kRows = 6;
constexpr int kWays = 8;
using Description = std::array<float, size_t{kColumns} * kRows * kWays>;

std::vector<Point> resampled(const std::vector<Point>& ring, double step) {
  std::vector<Point> points;
  double ahead = 0;
  for (size_t i = 0; i < ring.size(); ++i) {
    const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
    for (; ahead < edge.length(); ahead += step) points.push_back(edge.at(ahead / edge.length()));
    ahead -= edge.length();
  }
  return points;
}

/// Shares one vote among the eight bins around a place and direction.
void vote(Description& description, Point place, double angle) {
  const std::array at{std::clamp(place.x * kColumns - 0.5, 0.0, kColumns - 1.001),
                      std::clamp(place.y * kRows - 0.5, 0.0, kRows - 1.001), (angle / (2 * kPi) + 1) * kWays};
  for (int corner = 0; corner < 8; ++corner) {
    std::array<int, 3> bin{};
    double weight = 1;
    for (size_t axis = 0; axis < 3; ++axis) {
      bin[axis] = static_cast<int>(at[axis]) + (corner >> axis & 1);
      weight *= 1 - std::abs(at[axis] - bin[axis]);
    }
    description[(bin[0] * kRows + bin[1]) * kWays + bin[2] % kWays] += static_cast<float>(weight);
  }
}

Description describe(const std::vector<Shape>& pieces) {
  Box box;
  for (const Shape& piece : pieces) box.add(piece.box);
  const double height = std::max(box.height(), box.width() / 4 + 1);
  // Narrow and wide faces are brought to one width, but a mere stem is not blown up to it.
  const double width = std::max(box.width(), 0.45 * height);
  Description description{};
  const auto add_ring = [&](const std::vector<Point>& ring, bool hole) {
    const std::vector<Point> points = resampled(ring, height / 30);
    const double sense = (signed_area(ring) > 0) != hole ? 1 : -1;
    for (size_t i = 0; i < points.size(); ++i) {
      const Point p = points[(i + 2) % points.size()] - box.centre();
      const Point way = (points[(i + 4) % points.size()] - points[i]) * sense;
      vote(description, {p.x / width + 0.5, p.y / height + 0.5}, angle_of({way.x * 0.65 * height / width, way.y}));
    }
  };
  for (const Shape& piece : pieces) {
    add_ring(piece.points, false);
    for (const Shape& hole : piece.parts) add_ring(hole.points, true);
  }
  const float total = std::accumulate(description.begin(), description.end(), 1e-6F);
  for (float& bin : description) bin = std::sqrt(bin / total);
  return description;
}

/// A piece of ink as a polygon, turned so that the unit vector `forward` points to the right.
Shape turned(const Shape& shape, Point forward) {
  std::vector<Point> ring;
  for (const Point p : shape.vertices()) ring.push_back({dot(p, forward), -dot(p, left_of(forward))});
  Shape level = Shape::polygon(std::move(ring));
  if (shape.kind != Shape::Kind::Polygon) return level;
  for (const Shape& hole : shape.parts) level.parts.push_back(turned(hole, forward));
  return level;
}

}  // namespace

double resemblance(const std::vector<Shape>& pieces, double direction, const Shape& specimen) {
  constexpr double kSize = 64;
  std::vector<Shape> level;
  double ink = 0;
  double outline = 1;
  for (const Shape& piece : pieces) {
    ink += area(level.emplace_back(turned(piece, unit_at(direction))));
    outline += perimeter(level.back());
  }
  const Box box = Shape::collection(level).box;
  if (box.size() < 3 || specimen.box.size() <= 0) return 0;
  const double pen = std::clamp(2 * ink / outline / box.size(), 0.03, 0.2) * kSize;
  std::vector<std::vector<Point>> paths;
  const auto placed = [&](Point p) {
    return (p - specimen.box.low) * ((kSize - pen) / specimen.box.size()) + Point{pen, pen};
  };
  specimen.each_edge([&](const Segment& edge) { paths.push_back({placed(edge.a), placed(edge.b)}); });
  const std::vector<Shape> drawn = ink_of(paths, pen);
  if (drawn.empty()) return 0;
  // The descriptions say nothing of proportion.
  const auto proportion = [](const Box& b) { return std::atan2(b.height(), b.width()); };
  const double squeeze = std::abs(proportion(box) - proportion(Shape::collection(drawn).box));
  const Description one = describe(level);
  const Description other = describe(drawn);
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0) * (1 - 0.4 * squeeze * squeeze);
}

}  // namespace linewise
