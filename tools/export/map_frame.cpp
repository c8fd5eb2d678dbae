#include "tools/export/map_frame.hpp"

#include <fmt/core.h>

#include "primitives/support/error.hpp"

namespace linewise {

MapFrame::MapFrame(const Georeference& placed, Point middle)
    : crs(placed.target.empty() ? placed.crs : placed.target), to_world_(placed.to_world) {
  constexpr double kMetresInDegree = 111'195;
  if (crs != placed.crs) projection_.emplace(placed.crs, crs);
  pixel_size = std::sqrt(std::abs(to_world_.determinant()));
  if (!placed.crs.empty() && crs_facts(placed.crs).angles)
    pixel_size *= kMetresInDegree * std::sqrt(std::abs(std::cos(to_world_(middle).y * kDegree)));
  const Point here = (*this)(middle);
  const double area = cross((*this)(middle + Point{1, 0}) - here, (*this)(middle + Point{0, 1}) - here);
  mirrors = area < 0;
  decimals = static_cast<int>(std::clamp(std::ceil(2 - std::log10(std::abs(area)) / 2), 0.0, 14.0));
}

Point MapFrame::operator()(Point pixel) const {
  const Point world = to_world_(pixel);
  const Point there = projection_ ? (*projection_)(world) : world;
  if (!std::isfinite(there.x + there.y))
    throw Error(fmt::format("error: {}, {} cannot be given in {:.60}; check --crs", world.x, world.y, crs));
  return there;
}

}  // namespace linewise
