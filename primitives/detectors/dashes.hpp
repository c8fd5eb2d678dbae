#pragma once

#include <functional>
#include <optional>

#include "primitives/geometry/curve.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// Marks of one pen along one line or arc.
struct DashRun {
  Curve curve;                  ///< From the start of the first to the end of the last.
  std::vector<double> lengths;  ///< Of the ink: a dash, a gap, a dash and so on, ending with a dash.
};

struct DashLimits {
  double width = 0;  ///< Of the pen.
  double gap = 0;    ///< The longest.
  /// Says that a dash is something else, such as a solid line that carries on the same way. The run ends before it.
  std::function<bool(const Curve&)> foreign;
};

/// Follows the ink both ways from the middle of `seed`, through gaps and across other lines, and fits its course as it
/// goes. Nothing if there is no dash of that pen there.
std::optional<DashRun> follow_dashes(const Bitmap& ink, const Curve& seed, const DashLimits& limits);

}  // namespace linewise
