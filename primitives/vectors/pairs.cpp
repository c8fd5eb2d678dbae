#include "primitives/vectors/pairs.hpp"

#include "primitives/geometry/segment_grid.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr double kLeastCosine = 0.82;  // Opposite edges of a tight curve can be 35 degrees out of step.

/// Two edges seen along the axis of the stroke that they may bound: a at the right going forward, b at the left.
struct Facing {
  Segment a;
  Segment b;
  Point axis;

  double share(const Segment& edge, double along) const {
    return (along - dot(edge.a, axis)) / dot(edge.b - edge.a, axis);
  }
  Segment across(double along) const { return {a.at(share(a, along)), b.at(share(b, along))}; }
  double width(double along) const {
    const Segment section = across(along);
    return dot(section.b - section.a, left_of(axis));
  }
};

/// The run of ink through `middle`, along the image axis that is more nearly across the stroke.
std::optional<Station> cross_section(const Bitmap& ink, Point middle, Point axis, int limit) {
  const int dy = std::abs(axis.x) >= std::abs(axis.y) ? 1 : 0;
  const int dx = 1 - dy;
  for (const int nudge : {0, -1, 1}) {
    const int x = static_cast<int>(middle.x) + nudge * dx;
    const int y = static_cast<int>(middle.y) + nudge * dy;
    if (!ink.at(x, y)) continue;
    const int before = ink.run_from(x, y, -dx, -dy, limit);
    const int after = ink.run_from(x, y, dx, dy, limit);
    const double shift = (after - before) / 2.0;
    return Station{float(x + 0.5 + shift * dx), float(y + 0.5 + shift * dy),
                   float((before + after + 1) * std::max(std::abs(axis.x), std::abs(axis.y)))};
  }
  return std::nullopt;
}

class Pairer {
 public:
  Pairer(const Contours& contours, const Bitmap& ink, const VectorSettings& settings)
      : contours_(contours),
        ink_(ink),
        max_width_(settings.max_width),
        error_(settings.contour_error()),
        step_(std::max(2.0, 0.7 * settings.pen)) {}

  void try_pair(uint32_t first, uint32_t second, std::vector<ContourPair>& out) const {
    const Segment a = contours_.edge(first);
    const Segment b = contours_.edge(second);
    if (dot(a.b - a.a, b.a - b.b) <= kLeastCosine * a.length() * b.length()) return;
    const Facing facing{a, b, unit(a.b - a.a + b.a - b.b)};
    const Interval shared{std::max(dot(a.a, facing.axis), dot(b.b, facing.axis)),
                          std::min(dot(a.b, facing.axis), dot(b.a, facing.axis))};
    if (shared.size() < 1.5) return;
    Interval widths;
    widths.add(facing.width(shared.low));
    widths.add(facing.width(shared.high));
    if (widths.low < -error_ || widths.middle() > max_width_ || shared.size() < 0.3 * widths.middle()) return;
    // Sides that close in on each other bound a wedge, which is glue.
    if (widths.size() > 2.5 * error_ + 0.03 * shared.size()) return;
    measure(facing, shared, {first, second}, out);
  }

 private:
  /// Adds a pair for each stretch of `shared` over which the ink is as wide as the edges are apart.
  void measure(const Facing& facing, Interval shared, std::array<uint32_t, 2> edges,
               std::vector<ContourPair>& out) const {
    const int count = std::max(1, static_cast<int>(std::lround(shared.size() / step_)));
    const double step = shared.size() / count;
    std::vector<Station> stations;
    Interval stretch;
    const auto finish = [&] {
      if (!stations.empty() && stretch.size() >= std::min(3 * step, 0.9 * shared.size())) {
        const auto share = [&](const Segment& edge, double along) { return float(facing.share(edge, along)); };
        double width = 0;
        for (const Station& station : stations) width += station.width / static_cast<double>(stations.size());
        out.push_back({{Side{edges[0], share(facing.a, stretch.low), share(facing.a, stretch.high)},
                        Side{edges[1], share(facing.b, stretch.high), share(facing.b, stretch.low)}},
                       stations,
                       facing.axis,
                       width});
      }
      stations.clear();
      stretch = {};
    };
    for (int i = 0; i < count; ++i) {
      const double along = shared.low + (i + 0.5) * step;
      const Segment section = facing.across(along);
      const Point middle = section.at(0.5);
      const double width = dot(section.b - section.a, left_of(facing.axis));
      const auto station = cross_section(ink_, middle, facing.axis, static_cast<int>(width) + 4);
      if (station && std::abs(station->width - width) <= 2 * error_ + 0.3 &&
          std::abs(cross(station->point() - middle, facing.axis)) <= error_ + 0.2) {
        stations.push_back(*station);
        stretch.add(along - step / 2);
        stretch.add(along + step / 2);
      } else if (along - stretch.high > 2 * step) {
        finish();
      }
    }
    finish();
  }

  const Contours& contours_;
  const Bitmap& ink_;
  double max_width_;
  double error_;
  double step_;
};

SegmentGrid edge_grid(const Contours& contours, double cell) {
  std::vector<SegmentGrid::Entry> edges;
  edges.reserve(contours.points.size());
  for (uint32_t i = 0; i < contours.points.size(); ++i) edges.push_back({contours.edge(i), i});
  return {edges, cell};
}

}  // namespace

std::vector<ContourPair> pair_contours(const Contours& contours, const Bitmap& ink, const VectorSettings& settings) {
  const SegmentGrid grid = edge_grid(contours, std::max(24.0, settings.max_width));
  const Pairer pairer(contours, ink, settings);
  return parallel_collect<ContourPair>(contours.points.size(), 2048, [&](size_t index, auto& out) {
    thread_local std::vector<uint32_t> near;
    const auto first = static_cast<uint32_t>(index);
    const Segment edge = contours.edge(first);
    const Point inward = left_of(unit(edge.b - edge.a)) * (settings.max_width / 2);
    grid.find({edge.a + inward, edge.b + inward}, settings.max_width / 2 + 2, near);
    for (auto second = std::upper_bound(near.begin(), near.end(), first); second != near.end(); ++second) {
      if (contours.component_of(*second) == contours.component_of(first)) pairer.try_pair(first, *second, out);
    }
  });
}

}  // namespace linewise
