#include "primitives/geo/georeference.hpp"

#include <array>

#include "primitives/geo/bend.hpp"

namespace linewise {

bool Affine::regular() const {
  return std::isfinite(origin.x + origin.y) && std::abs(determinant()) > 1e-6 * norm(right) * norm(down);
}

Affine Affine::inverse() const {
  Affine back{{}, Point{down.y, -right.y} / determinant(), Point{-down.x, right.x} / determinant()};
  back.origin = -back(origin);
  return back;
}

Affine Affine::after(const Affine& first) const {
  const Affine turn{{}, right, down};
  return {(*this)(first.origin), turn(first.right), turn(first.down)};
}

Point Georeference::world_of(Point pixel) const { return bend ? (*bend)(to_world(pixel)) : to_world(pixel); }

Point Georeference::pixel_of(Point world) const { return to_world.inverse()(bend ? bend->undone(world) : world); }

std::optional<Affine> fit_affine(std::span<const ControlPoint> points) {
  if (points.size() < 2) return std::nullopt;
  if (points.size() == 2) {
    const auto [a, b] = std::pair(points[0], points[1]);
    const std::array three{a, b,
                           ControlPoint{a.pixel + left_of(b.pixel - a.pixel), a.world - left_of(b.world - a.world)}};
    return fit_affine(three);
  }
  ControlPoint mean;
  for (const auto& [pixel, world] : points)
    mean = {mean.pixel + pixel / double(points.size()), mean.world + world / double(points.size())};
  Affine spread{{}, {}, {}};
  Affine moments = spread;
  for (const ControlPoint& each : points) {
    const Point p = each.pixel - mean.pixel;
    const Point w = each.world - mean.world;
    spread = {{}, spread.right + p * p.x, spread.down + p * p.y};
    moments = {{}, moments.right + w * p.x, moments.down + w * p.y};
  }
  if (!(spread.determinant() > 1e-6 * std::pow(spread.right.x + spread.down.y, 2))) return std::nullopt;
  Affine fit{{}, moments(spread.inverse().right), moments(spread.inverse().down)};
  fit.origin = mean.world - fit(mean.pixel);
  return fit.regular() ? std::optional(fit) : std::nullopt;
}

}  // namespace linewise
