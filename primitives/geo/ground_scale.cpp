#include "primitives/geo/ground_scale.hpp"

#include "primitives/geo/projection.hpp"
#include "primitives/geometry/measures.hpp"

namespace linewise {
namespace {

constexpr size_t kGroundCells = 32;
constexpr size_t kGroundCorners = kGroundCells + 1;
/// A survey's grid is true to this share. Lengths in it are taken as they are, so that they agree with the coordinates.
constexpr double kTrueGrid = 0.002;

using SpacePoint = std::array<double, 3>;

/// From the four points half a pixel to the left, right, top and bottom of a corner.
std::array<double, 3> products_of_sides(const SpacePoint* around) {
  std::array<double, 3> products{};
  for (size_t axis = 0; axis < 3; ++axis) {
    const double across = around[1][axis] - around[0][axis];
    const double down = around[3][axis] - around[2][axis];
    products = {products[0] + across * across, products[1] + across * down, products[2] + down * down};
  }
  return products;
}

bool nearly_same_metric(const std::array<double, 3>& a, const std::array<double, 3>& b) {
  return std::abs(a[0] - b[0]) <= 2 * kTrueGrid * b[0] && std::abs(a[2] - b[2]) <= 2 * kTrueGrid * b[2] &&
         std::abs(a[1] - b[1]) <= 2 * kTrueGrid * std::sqrt(b[0] * b[2]);
}

}  // namespace

GroundScale::GroundScale(const Georeference& placed, Point size)
    : unit("map unit"), size_{std::max(size.x, 1.0), std::max(size.y, 1.0)} {
  const CrsFacts own = placed.crs.empty() ? CrsFacts() : crs_facts(placed.crs);
  const CrsFacts written = placed.target.empty() ? own : crs_facts(placed.target);
  if (!placed.crs.empty()) std::tie(unit, metres) = std::pair(written.unit, written.metres);

  std::vector<Point> world;
  std::vector<SpacePoint> flat;
  for (size_t row = 0; row < kGroundCorners; ++row) {
    for (size_t column = 0; column < kGroundCorners; ++column) {
      const Point corner = Point{size_.x * double(column), size_.y * double(row)} / kGroundCells;
      for (const Point half : {Point{-0.5, 0}, Point{0.5, 0}, Point{0, -0.5}, Point{0, 0.5}}) {
        const Point there = world.emplace_back(placed.world_of(corner + half));
        flat.push_back({there.x * own.metres, there.y * own.metres, 0});
      }
    }
  }
  const std::vector<SpacePoint> round =
      placed.crs.empty() ? std::vector<SpacePoint>() : on_ellipsoid(placed.crs, world);
  std::vector<Metric> in_grid;
  bool grid_is_true = !own.angles;
  for (size_t i = 0; i < world.size(); i += 4) {
    in_grid.push_back(products_of_sides(&flat[i]));
    metrics_.push_back(round.empty() ? in_grid.back() : products_of_sides(&round[i]));
    // The corners of a map of the world may lie off the earth.
    if (!std::isfinite(metrics_.back()[0] + metrics_.back()[2])) metrics_.back() = in_grid.back();
    grid_is_true = grid_is_true && nearly_same_metric(metrics_.back(), in_grid.back());
  }
  if (grid_is_true) metrics_ = std::move(in_grid);
  for (Metric& metric : metrics_) {
    for (double& product : metric) product /= written.metres * written.metres;
  }
}

GroundScale::Metric GroundScale::metric_at(Point at) const {
  const Point cell{std::clamp(at.x / size_.x, 0.0, 1.0) * kGroundCells,
                   std::clamp(at.y / size_.y, 0.0, 1.0) * kGroundCells};
  const size_t column = std::min(static_cast<size_t>(cell.x), kGroundCells - 1);
  const size_t row = std::min(static_cast<size_t>(cell.y), kGroundCells - 1);
  Metric metric{};
  for (size_t i = 0; i < metric.size(); ++i) {
    const auto along = [&](size_t line) {
      const Metric* const left = &metrics_[line * kGroundCorners + column];
      return std::lerp(left[0][i], left[1][i], cell.x - double(column));
    };
    metric[i] = std::lerp(along(row), along(row + 1), cell.y - double(row));
  }
  return metric;
}

double GroundScale::pixel_size(Point at) const {
  const auto [across, both, down] = metric_at(at);
  return std::pow(std::max(0.0, across * down - both * both), 0.25);
}

double GroundScale::step_length(Point at, Point step) const {
  const auto [across, both, down] = metric_at(at);
  return std::sqrt(std::max(0.0, across * step.x * step.x + 2 * both * step.x * step.y + down * step.y * step.y));
}

double GroundScale::length_of(const Shape& shape) const {
  double sum = 0;
  shape.each_edge([&](const Segment& edge) {
    const double cells = distance(edge.a, edge.b) * kGroundCells / std::max(size_.x, size_.y);
    const auto steps = static_cast<size_t>(std::min<double>(cells, 2 * kGroundCells)) + 1;
    const Point step = (edge.b - edge.a) / double(steps);
    for (size_t i = 0; i < steps; ++i) sum += step_length(edge.a + step * (double(i) + 0.5), step);
  });
  return sum;
}

double GroundScale::measure(double pixels, int power, const Shape* on) const {
  if (on == nullptr || on->empty()) return pixels * std::pow(pixel_size(size_ / 2), power);
  const Point at = on->box.centre();
  const auto is = [&](double own) { return own > 0 && std::abs(own - pixels) < 1e-6 * own; };
  if (power == 1 && on->kind != Shape::Kind::Point) {
    if (is(perimeter(*on)) || (on->kind == Shape::Kind::Path && is(length(*on)))) {
      double drawn = 0;
      on->each_edge([&](const Segment& edge) { drawn += distance(edge.a, edge.b); });
      return drawn > 0 ? pixels * length_of(*on) / drawn : 0;
    }
    if (is(length(*on))) return step_length(at, unit_at(direction(*on)) * pixels);
    if (is(breadth(*on))) return pixels * std::pow(pixel_size(at), 2) / step_length(at, unit_at(direction(*on)));
  }
  return pixels * std::pow(pixel_size(at), power);
}

double GroundScale::unevenness() const {
  const auto [across, both, down] = metric_at(size_ / 2);
  const double longest = std::sqrt((across + down) / 2 + std::hypot((across - down) / 2, both));
  return longest / pixel_size(size_ / 2) - 1;
}

}  // namespace linewise
