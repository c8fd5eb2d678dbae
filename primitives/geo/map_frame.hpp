#pragma once

#include <optional>

#include "primitives/geo/ground_scale.hpp"
#include "primitives/geo/projection.hpp"

namespace linewise {

/// Turns pixels into the coordinates that a georeferenced result is written in. It is for one thread.
class MapFrame {
 public:
  /// The measures hold about `middle`, the sheet's middle pixel.
  MapFrame(const Georeference& placed, Point middle);

  /// Throws Error for a point that the target system does not cover.
  Point operator()(Point pixel) const;
  /// The same line, with more points wherever a curved fit bends it.
  std::vector<Point> with_bends(std::vector<Point> line) const;

  std::string crs;
  std::shared_ptr<const GroundScale> ground;
  double pixel_size = 1;  ///< On the ground, in the unit that `ground` has.
  bool mirrors = true;    ///< As it does when y points down the sheet and north up it.
  int decimals = 2;       ///< Enough for a hundredth of a pixel.

 private:
  Georeference placed_;
  std::optional<Projection> projection_;
};

}  // namespace linewise
