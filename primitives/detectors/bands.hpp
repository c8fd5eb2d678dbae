// Whether the grey scan shows a band along a given line, by the correlation of its cross profiles with an ideal one.
#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

struct BandFit {
  double fit = 0;  ///< The median correlation, from -1 for a light band to 1 for a dark one.
  std::vector<Shape>
      breaks;  ///< The stretches, at least half a width long, where one of its edges is faint or missing.
};

/// The band may lie up to half its width off the path. What is off the sheet does not count.
BandFit fit_band(const Sheet& sheet, const Shape& path, double width);

}  // namespace linewise
