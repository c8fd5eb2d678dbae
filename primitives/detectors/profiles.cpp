#include "primitives/detectors/profiles.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

struct WidthSection {
  Point at;
  Point left;
  double width = 0;
};

double ink_reach(const Bitmap& ink, Point from, Point way) {
  constexpr int kFarthest = 256;
  int quarters = 0;
  while (quarters < kFarthest && coverage(ink, from + way * ((quarters + 0.5) / 4)) >= 0.5) ++quarters;
  return quarters / 4.0;
}

// Ink that reaches much farther on one side, or far on both, is another stroke's.
std::vector<WidthSection> sections_of(const Bitmap& ink, const Shape& shape) {
  const std::vector<Point> points = shape.kind == Shape::Kind::Path ? shape.points : axis(shape).polyline();
  const double whole = path_length(points);
  const double count = std::clamp(std::round(whole / 2), 1.0, 500.0);
  std::vector<WidthSection> sections;
  std::vector<double> widths;
  double passed = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    const Segment edge{points[i - 1], points[i]};
    for (double next = 0;
         edge.length() > 0 && (next = (double(sections.size()) + 0.5) * whole / count - passed) <= edge.length();) {
      WidthSection& section =
          sections.emplace_back(WidthSection{edge.at(next / edge.length()), left_of(unit(edge.b - edge.a))});
      const double left = ink_reach(ink, section.at, section.left);
      const double right = ink_reach(ink, section.at, -section.left);
      section.width = std::min(left + right, 2 * std::min(left, right) + 1);
      widths.push_back(section.width);
    }
    passed += edge.length();
  }
  const double usual = median(widths);
  for (WidthSection& section : sections) section.width = section.width > 8 * usual + 4 ? usual : section.width;
  return sections;
}

}  // namespace

std::vector<double> width_profile(const Bitmap& ink, const Shape& path) {
  std::vector<double> widths;
  for (const WidthSection& section : sections_of(ink, path)) widths.push_back(section.width);
  return widths;
}

Shape stroke_body(const Bitmap& ink, const Shape& path) {
  const std::vector<WidthSection> sections = sections_of(ink, path);
  std::vector<Point> ring;
  ring.reserve(2 * sections.size());
  for (const WidthSection& each : sections) ring.push_back(each.at - each.left * (each.width / 2));
  for (size_t i = sections.size(); i-- > 0;)
    ring.push_back(sections[i].at + sections[i].left * (sections[i].width / 2));
  return sections.size() < 2 ? Shape() : Shape::polygon(std::move(ring), direction(path));
}

}  // namespace linewise
