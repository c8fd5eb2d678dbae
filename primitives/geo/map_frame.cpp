#include "primitives/geo/map_frame.hpp"

#include <fmt/core.h>

#include "primitives/support/error.hpp"

namespace linewise {
namespace {

/// Adds the points after `from`, up to `to`.
void follow_bend(const Georeference& placed, Point from, Point to, int halvings, std::vector<Point>& line) {
  constexpr double kMostStray = 0.25;  // In pixels.
  const Affine back = placed.to_world.inverse();
  const auto bent = [&](double share) { return back(placed.world_of(from + (to - from) * share)); };
  // An S would pass a test of its middle.
  const auto strays = [&](double share) {
    return distance(bent(share), bent(0) + (bent(1) - bent(0)) * share) > kMostStray;
  };
  if (halvings == 0 || !(strays(1.0 / 3) || strays(2.0 / 3))) return line.push_back(to);
  follow_bend(placed, from, (from + to) / 2, halvings - 1, line);
  follow_bend(placed, (from + to) / 2, to, halvings - 1, line);
}

}  // namespace

MapFrame::MapFrame(const Georeference& placed, Point middle)
    : crs(placed.target.empty() ? placed.crs : placed.target),
      ground(placed.ground ? placed.ground : std::make_shared<const GroundScale>(placed, middle * 2)),
      pixel_size(ground->pixel_size(middle)),
      placed_(placed) {
  if (crs != placed.crs) projection_.emplace(placed.crs, crs);
  const Point here = (*this)(middle);
  const double area = cross((*this)(middle + Point{1, 0}) - here, (*this)(middle + Point{0, 1}) - here);
  mirrors = area < 0;
  decimals = static_cast<int>(std::clamp(std::ceil(2 - std::log10(std::abs(area)) / 2), 0.0, 14.0));
}

Point MapFrame::operator()(Point pixel) const {
  const Point world = placed_.world_of(pixel);
  const Point there = projection_ ? (*projection_)(world) : world;
  if (!std::isfinite(there.x + there.y))
    throw Error(fmt::format("error: {}, {} cannot be given in {:.60}; check --crs", world.x, world.y, crs));
  return there;
}

std::vector<Point> MapFrame::with_bends(std::vector<Point> line) const {
  constexpr int kMostHalvings = 7;
  if (!placed_.bend || line.empty()) return line;
  std::vector<Point> bent{line.front()};
  for (size_t i = 1; i < line.size(); ++i) follow_bend(placed_, line[i - 1], line[i], kMostHalvings, bent);
  return bent;
}

}  // namespace linewise
