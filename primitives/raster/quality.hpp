// How good a scan is, measured on the edges of its own strokes by Jennings's method for scanners.
#pragma once

#include "primitives/raster/sheet.hpp"

namespace linewise {

struct ScanQuality {
  /// The standard deviation of the spread of an edge, in pixels, beyond what pixels themselves cause. It comes out too
  /// low if even the broadest strokes are narrower than four times this.
  double blur = 0;
  /// The binary logarithm of how many grey levels between ink and paper can be told apart through the noise.
  double bits = 0;
};

/// Empty for a two-level scan, and for one with too few edges. Its cost does not grow with the sheet's height.
std::optional<ScanQuality> measure_quality(const Sheet& sheet);

/// What is wrong with a scan whose lettering is `letters` pixels high, and what to do about it; empty if nothing is.
std::string scan_advice(double letters, const std::optional<ScanQuality>& quality, double dpi);

}  // namespace linewise
