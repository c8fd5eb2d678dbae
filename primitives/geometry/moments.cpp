#include "primitives/geometry/moments.hpp"

#include "primitives/geometry/measures.hpp"

namespace linewise {
namespace {

constexpr int kRows = 48;

template <class Number>
Number raised(Number base, int power) {
  Number product = 1;
  for (int i = 0; i < power; ++i) product *= base;
  return product;
}

/// Where the edges of its polygons cross each of the rows.
void add_crossings(const Shape& shape, const Box& box, std::vector<std::pair<int, double>>& crossings) {
  if (shape.kind == Shape::Kind::Collection) {
    for (const Shape& part : shape.parts) add_crossings(part, box, crossings);
  }
  if (shape.kind != Shape::Kind::Polygon) return;
  const double step = box.height() / kRows;
  const auto row_from = [&](double y) { return static_cast<int>(std::ceil((y - box.low.y) / step - 0.5)); };
  shape.each_edge([&](const Segment& edge) {
    for (int row = row_from(std::min(edge.a.y, edge.b.y)); row < row_from(std::max(edge.a.y, edge.b.y)); ++row)
      crossings.emplace_back(row, edge.at((box.low.y + (row + 0.5) * step - edge.a.y) / (edge.b.y - edge.a.y)).x);
  });
}

}  // namespace

InkMoments::InkMoments(const Shape& shape) {
  const Box& box = shape.box;
  const double step = std::max(box.size() / 32, 1e-6);
  std::vector<std::pair<int, double>> crossings;
  if (box.height() > 1e-6) add_crossings(shape, box, crossings);
  std::sort(crossings.begin(), crossings.end());
  for (size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const double y = box.low.y + (crossings[i].first + 0.5) * box.height() / kRows;
    add_along({{crossings[i].second, y}, {crossings[i + 1].second, y}}, step);
  }
  if (grains_.empty()) shape.each_edge([&](const Segment& edge) { add_along(edge, step); });
  double total = 0;
  Point middle;
  for (const Grain& grain : grains_) {
    total += grain.weight;
    middle = middle + grain.at * grain.weight;
  }
  for (Grain& grain : grains_) {
    grain = {grain.at - middle / total, grain.weight / total};
    gyration_ += grain.weight * dot(grain.at, grain.at);
  }
  gyration_ = std::sqrt(gyration_);
  for (Grain& grain : grains_) grain.at = grain.at / std::max(gyration_, 1e-9);
}

void InkMoments::add_along(const Segment& piece, double step) {
  const int count = static_cast<int>(std::ceil(piece.length() / step));
  for (int i = 0; i < count; ++i) grains_.push_back({piece.at((i + 0.5) / count), piece.length() / count});
}

// The rim is soft, so that a ring which lies on it does not fall wholly one way or the other.
double InkMoments::within(double radius) const {
  double share = 0;
  for (const Grain& grain : grains_)
    share += grain.weight * std::clamp(0.5 + (radius - norm(grain.at)) / 0.2, 0.0, 1.0);
  return share;
}

// The direction of what lies at the very centre means little, so it is faded out.
std::complex<double> InkMoments::harmonic(int fold, int power) const {
  Point sum;
  double total = 1e-12;
  for (const Grain& grain : grains_) {
    const double radius = norm(grain.at);
    const Point way = unit(grain.at);
    Point turned{1, 0};
    for (int i = 0; i < fold; ++i) turned = {turned.x * way.x - turned.y * way.y, turned.x * way.y + turned.y * way.x};
    const double weight = grain.weight * raised(radius, power);
    sum = sum + turned * (weight * std::min(1.0, radius / 0.4));
    total += weight;
  }
  return {sum.x / total, sum.y / total};
}

double InkMoments::central(int across, int down) const {
  double sum = 0;
  for (const Grain& grain : grains_) sum += grain.weight * raised(grain.at.x, across) * raised(grain.at.y, down);
  return sum;
}

}  // namespace linewise
