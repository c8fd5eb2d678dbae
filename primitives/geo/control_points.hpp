#pragma once

#include <vector>

#include "primitives/geo/georeference.hpp"

namespace linewise {

struct ControlFile {
  /// From QGIS, `pixel` is as its window had it: in pixels with y upwards, or in map units if the scan was placed.
  std::vector<ControlPoint> points;
  bool from_qgis = false;
  std::string crs;       ///< Empty if it names none.
  bool degrees = false;  ///< Its columns are headed longitude and latitude.
};

/// From the text of a CSV file, or of a `.points` file of QGIS. Throws Error, with `name` and the line.
ControlFile read_control_points(const std::string& name, const std::string& text);

}  // namespace linewise
