#include "primitives/raster/paint.hpp"

#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/shape.hpp"

namespace linewise {
namespace {

template <class Cover>
void paint(GreyImage& grey, const Box& box, int level, const Cover& cover) {
  for (int y = std::max(0, int(box.low.y)); y < std::min<double>(grey.height(), box.high.y); ++y) {
    for (int x = std::max(0, int(box.low.x)); x < std::min<double>(grey.width(), box.high.x); ++x) {
      const double share = std::clamp(cover(Point{x + 0.5, y + 0.5}), 0.0, 1.0);
      if (share > 0) grey.row(y)[x] = static_cast<uint8_t>(std::lround(std::lerp(grey.row(y)[x], level, share)));
    }
  }
}

}  // namespace

void paint_stroke(GreyImage& grey, const Curve& curve, double width, int level) {
  paint(grey, Shape::along(curve).box.grown(width + 1), level,
        [&](Point p) { return width / 2 + 0.5 - distance(p, curve.nearest(p)); });
}

void paint_polygon(GreyImage& grey, const std::vector<Point>& ring, int level) {
  paint(grey, Shape::polygon(ring).box.grown(1), level, [&](Point p) { return ring_holds(ring, p) ? 1.0 : 0.0; });
}

}  // namespace linewise
