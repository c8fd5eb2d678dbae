#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise::test {

/// A white sheet to draw on, with smooth edges. Levels run from 0 (black) to 255.
class Canvas {
 public:
  Canvas(int width, int height) : grey(width, height) {}

  Canvas& stroke(const Curve& curve, double width, int level = 0);
  Canvas& line(Point a, Point b, double width, int level = 0) { return stroke(curve_between(a, b), width, level); }
  Canvas& arc(Point centre, double radius, double from_degrees, double to_degrees, double width);
  Canvas& circle(Point centre, double radius, double width) { return arc(centre, radius, 0, 360, width); }
  Canvas& dot(Point centre, double diameter, int level = 0) { return line(centre, centre, diameter, level); }
  Canvas& polygon(const std::vector<Point>& ring);

  /// Binarised, measured and cleaned, at 300 dpi.
  Sheet sheet() const { return prepare_sheet({{}, grey, 300}); }
  std::string pgm() const;

  GreyImage grey;
};

/// '#' is ink.
Bitmap bitmap_of(const std::vector<std::string>& rows);

}  // namespace linewise::test
