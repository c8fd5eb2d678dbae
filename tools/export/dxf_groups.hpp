// The pairs of code and value that a DXF file consists of, and its plain entities.
#pragma once

#include <string>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// From pixels of the scan to millimetres of a level sheet, with y pointing up.
struct Paper {
  double mm = 1;    ///< In pixels.
  double skew = 0;  ///< Of the scan.
  Point middle;     ///< Of the scan, in pixels.

  Point place(Point p) const {
    const Point along = unit_at(skew);
    return Point{middle.x + dot(p - middle, along), middle.y + dot(p - middle, left_of(along))} / mm;
  }
  /// In degrees, anticlockwise, from 0 to 360.
  double degrees(double direction) const {
    return std::fmod(std::remainder(skew - direction, 2 * kPi) / kDegree + 360, 360);
  }
};

class DxfGroups {
 public:
  explicit DxfGroups(const Paper& paper) : paper_(paper) {}

  DxfGroups& put(int code, std::string_view value);
  DxfGroups& put(int code, double value);
  DxfGroups& put(int code, int value);
  /// A point of the scan.
  DxfGroups& put(int code, Point p);

  /// The entities that follow are on this layer, and of this line type if it is not empty.
  void use(std::string layer, std::string line_type = "");
  DxfGroups& entity(std::string_view type);
  /// As POINT, LINE, ARC, CIRCLE or POLYLINE entities.
  void shape(const Shape& shape);
  /// Centred in a box.
  void text(std::string_view text, const Shape& box);
  void arrowhead(Point tip, Point towards, double length);

  const std::string& bytes() const { return bytes_; }

 private:
  const Paper& paper_;
  std::string layer_ = "0";
  std::string line_type_;
  std::string bytes_;
};

/// Any text in ASCII, with nothing in it that a CAD program would take for a code.
std::string dxf_text(std::string_view text);

}  // namespace linewise
