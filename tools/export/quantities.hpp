// Numbers as every export gives them: angles in degrees, and lengths on the ground if the sheet is placed.
#pragma once

#include "primitives/geo/map_frame.hpp"
#include "tools/export/feature.hpp"

namespace linewise {

class Quantities {
 public:
  /// `target` replaces the system that a placed sheet is to be written in.
  explicit Quantities(const Sheet& sheet, const std::string& target = "");

  /// Of an object with this shape, which may be null.
  double value(double number, const Type& type, const Shape* shape) const;
  /// The same as text. A whole number has all its digits.
  std::string text(double number, const Type& type, const Shape* shape) const;
  /// "pixel", or one on the ground.
  std::string length_unit() const { return frame ? frame->ground->unit : "pixel"; }

  std::optional<MapFrame> frame;  ///< If the sheet is placed.
};

}  // namespace linewise
