#pragma once

#include <optional>

#include "primitives/geo/georeference.hpp"
#include "primitives/geo/projection.hpp"

namespace linewise {

/// Turns pixels into the coordinates that a georeferenced result is written in.
class MapFrame {
 public:
  /// The measures hold about `middle`, a pixel.
  MapFrame(const Georeference& placed, Point middle);

  /// Throws Error for a point that the target system does not cover.
  Point operator()(Point pixel) const;

  std::string crs;
  double pixel_size = 1;  ///< On the ground: in the sheet's own units, or in metres if those are degrees.
  bool mirrors = true;    ///< As it does when y points down the sheet and north up it.
  int decimals = 2;       ///< Enough for a hundredth of a pixel.

 private:
  Affine to_world_;
  std::optional<Projection> projection_;
};

}  // namespace linewise
