#include "primitives/detectors/ink_probes.hpp"

namespace linewise {
namespace {

/// The distance from the centre of a pixel to the nearest paper, searched in growing squares.
double clearance(const Bitmap& ink, int x, int y) {
  constexpr int kFarthest = 128;
  if (!ink.at(x, y)) return 0;
  double least = kFarthest;
  for (int ring = 1; ring < least; ++ring) {
    for (int i = -ring; i <= ring; ++i) {
      if (ink.at(x + i, y - ring) && ink.at(x + i, y + ring) && ink.at(x - ring, y + i) && ink.at(x + ring, y + i))
        continue;
      least = std::min(least, std::hypot(i, ring));
    }
  }
  return least - 0.5;
}

}  // namespace

double ink_share(const Bitmap& ink, const Shape& shape) {
  constexpr double kMostSamples = 1e5;
  double inked = 0;
  double total = 0;
  shape.each_edge([&](const Segment& edge) {
    const int count = static_cast<int>(std::clamp(edge.length(), 1.0, kMostSamples));
    const double weight = std::max(edge.length(), 1e-9) / count;
    const Point aside = left_of(unit(edge.b - edge.a));
    for (int i = 0; i < count; ++i) {
      const Point p = edge.at((i + 0.5) / count);
      if (ink.at(p) || ink.at(p + aside) || ink.at(p - aside)) inked += weight;
      total += weight;
    }
  });
  return total > 0 ? inked / total : 0;
}

double ink_thickness(const Bitmap& ink, Point p, double within) {
  const int reach = static_cast<int>(std::clamp(within, 0.0, 32.0));
  if (!Box{{0, 0}, {double(ink.width()), double(ink.height())}}.grown(reach).holds(p)) return 0;
  double radius = 0;
  for (int dy = -reach; dy <= reach; ++dy) {
    for (int dx = -reach; dx <= reach; ++dx) {
      if (dx * dx + dy * dy > reach * reach) continue;
      radius = std::max(radius, clearance(ink, static_cast<int>(p.x) + dx, static_cast<int>(p.y) + dy));
    }
  }
  return 2 * radius;
}

}  // namespace linewise
