#include "tests/support/canvas.hpp"

#include "primitives/geometry/polyline.hpp"

namespace linewise::test {
namespace {

template <class Cover>
void paint(GreyImage& grey, const Box& box, int level, const Cover& cover) {
  for (int y = std::max(0, int(box.low.y)); y < std::min<double>(grey.height(), box.high.y); ++y) {
    for (int x = std::max(0, int(box.low.x)); x < std::min<double>(grey.width(), box.high.x); ++x) {
      const double share = std::clamp(cover(Point{x + 0.5, y + 0.5}), 0.0, 1.0);
      grey.row(y)[x] = static_cast<uint8_t>(std::lround(std::lerp(grey.row(y)[x], level, share)));
    }
  }
}

}  // namespace

Canvas& Canvas::stroke(const Curve& curve, double width, int level) {
  paint(grey, Shape::along(curve).box.grown(width + 1), level,
        [&](Point p) { return width / 2 + 0.5 - distance(p, curve.nearest(p)); });
  return *this;
}

Canvas& Canvas::arc(Point centre, double radius, double from_degrees, double to_degrees, double width) {
  return stroke({{centre, {1, 0}, radius}, from_degrees * kDegree * radius, to_degrees * kDegree * radius}, width);
}

Canvas& Canvas::polygon(const std::vector<Point>& ring) {
  paint(grey, Shape::polygon(ring).box.grown(1), 0, [&](Point p) { return ring_holds(ring, p) ? 1.0 : 0.0; });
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
