// Borders are traced on runs, without looking at pixels. Each run has a left end, which the border passes going
// down, and a right end, which it passes going up. On the line between two rows the border lies exactly where the
// rows differ, so when the ends of both rows are merged by x, the first is joined to the second, the third to the
// fourth, and so on. That gives every end its successor, and the borders are the cycles.
#include "primitives/vectors/contours.hpp"

#include "primitives/geometry/polyline.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

/// 2 * run for a left end, 2 * run + 1 for a right end.
using End = uint32_t;

bool is_left(End end) { return end % 2 == 0; }
int x_of(const Runs& runs, End end) { return is_left(end) ? runs.all()[end / 2].begin : runs.all()[end / 2].end; }

void link_rows(const Runs& runs, int y, std::vector<End>& next) {
  // At equal x a left end comes first, which joins runs that touch only at a corner.
  const auto rank = [&](End end) { return 2 * x_of(runs, end) + (is_left(end) ? 0 : 1); };
  End upper = 2 * runs.row_start(y - 1);
  End lower = 2 * runs.row_start(y);
  const End upper_stop = lower;
  const End lower_stop = 2 * runs.row_start(y + 1);
  while (upper < upper_stop || lower < lower_stop) {
    End from = 0;
    End to = 0;
    for (int i = 0; i < 2; ++i) {
      const bool above = lower == lower_stop || (upper < upper_stop && rank(upper) <= rank(lower));
      const End end = above ? upper++ : lower++;
      (above == is_left(end) ? from : to) = end;
    }
    next[from] = to;
  }
}

/// The middles of the pixel edges along one border, less those in the midst of a straight stretch.
std::vector<Point> border_points(const Runs& runs, const std::vector<End>& next, End first) {
  std::vector<Point> points;
  End end = first;
  bool straight = false;
  do {
    const double x = x_of(runs, end);
    const PixelRun& run = runs.all()[end / 2];
    const double y = run.y;
    const double step = x_of(runs, next[end]) - x;
    if (!straight || step != 0) points.push_back({x, y + 0.5});
    straight = step == 0;
    const double level = is_left(end) ? y + 1 : y;
    const bool turns = is_left(end) != is_left(next[end]);
    if (std::abs(step) > 1 || turns) points.push_back({x + std::copysign(0.5, step), level});
    if (std::abs(step) > 1) points.push_back({x + step - std::copysign(0.5, step), level});
    end = next[end];
  } while (end != first);
  return points;
}

std::vector<Point> fit_polygon(std::vector<Point> border, double error) {
  constexpr size_t kStretch = 2048;  // Bounds the quadratic worst case of Douglas-Peucker on comb-like borders.
  Box box;
  for (const Point p : border) box.add(p);
  error = std::min(error, std::max(0.3, box.size() / 40));
  border.push_back(border.front());
  std::vector<Point> polygon;
  for (size_t begin = 0; begin + 1 < border.size(); begin += kStretch) {
    const auto stretch = std::span(border).subspan(begin, std::min(kStretch + 1, border.size() - begin));
    for (const uint32_t corner : corners_of(stretch, error)) polygon.push_back(stretch[corner]);
    polygon.pop_back();
  }
  return polygon;
}

}  // namespace

Contours trace_contours(const Runs& runs, double error) {
  std::vector<End> next(2 * runs.all().size());
  parallel_blocks(runs.height() + 1, 256, [&](size_t begin, size_t end) {
    for (size_t y = begin; y < end; ++y) link_rows(runs, static_cast<int>(y), next);
  });

  std::vector<End> firsts;
  std::vector<bool> seen(next.size());
  for (End first = 0; first < next.size(); ++first) {
    if (!seen[first]) firsts.push_back(first);
    for (End end = first; !seen[end]; end = next[end]) seen[end] = true;
  }
  const auto polygons = parallel_collect<std::vector<Point>>(firsts.size(), 64, [&](size_t i, auto& out) {
    out.push_back(fit_polygon(border_points(runs, next, firsts[i]), error));
  });

  Contours contours;
  for (uint32_t i = 0; i < firsts.size(); ++i) {
    const auto begin = static_cast<uint32_t>(contours.points.size());
    contours.points.insert(contours.points.end(), polygons[i].begin(), polygons[i].end());
    contours.ring_of.resize(contours.points.size(), i);
    contours.rings.push_back(
        {begin, static_cast<uint32_t>(contours.points.size()), runs.component_of(firsts[i] / 2), !is_left(firsts[i])});
  }
  return contours;
}

std::vector<Shape> component_shapes(const Contours& contours, const std::vector<bool>& wanted) {
  std::vector<Shape> shapes;
  std::vector<size_t> shape_of(wanted.size());
  for (const Contours::Ring& ring : contours.rings) {
    if (!wanted[ring.component]) continue;
    if (!ring.hole) shape_of[ring.component] = shapes.size();
    const auto points = contours.polygon(ring);
    (ring.hole ? shapes[shape_of[ring.component]].parts : shapes)
        .push_back(Shape::polygon({points.begin(), points.end()}));
  }
  return shapes;
}

}  // namespace linewise
