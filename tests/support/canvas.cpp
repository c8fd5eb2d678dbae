#include "tests/support/canvas.hpp"

#include "primitives/raster/paint.hpp"

namespace linewise::test {

Canvas& Canvas::stroke(const Curve& curve, double width, int level) {
  paint_stroke(grey, curve, width, level);
  return *this;
}

Canvas& Canvas::arc(Point centre, double radius, double from_degrees, double to_degrees, double width) {
  return stroke({{centre, {1, 0}, radius}, from_degrees * kDegree * radius, to_degrees * kDegree * radius}, width);
}

Canvas& Canvas::polygon(const std::vector<Point>& ring) {
  paint_polygon(grey, ring);
  return *this;
}

std::string Canvas::pgm() const {
  std::string bytes = "P5\n" + std::to_string(grey.width()) + " " + std::to_string(grey.height()) + "\n255\n";
  for (int y = 0; y < grey.height(); ++y) bytes.append(grey.row(y).begin(), grey.row(y).end());
  return bytes;
}

Bitmap bitmap_of(const std::vector<std::string>& rows) {
  Bitmap bitmap(int(rows.front().size()), int(rows.size()));
  for (int y = 0; y < bitmap.height(); ++y) {
    for (int x = 0; x < bitmap.width(); ++x) bitmap.fill(y, x, x + 1, rows[y][x] == '#');
  }
  return bitmap;
}

}  // namespace linewise::test
