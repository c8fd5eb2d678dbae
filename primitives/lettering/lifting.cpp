// A piece of ink that lies wholly about a row is lifted whole. One that goes on beyond it is a line, perhaps with
// characters stuck to it. Of that, what stays is each straight run of ink that comes in from outside.
#include "primitives/lettering/lifting.hpp"

#include "primitives/raster/runs.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

// In heights of the row: beyond its ends, and beyond its sides.
constexpr Point kLooseReach{0.3, 0.4};  // Room for descenders, accents and an ill-placed box.
constexpr Point kStuckReach{0.05, 0.08};
constexpr double kOutsideRun = 0.6;   // How far a line must run outside the row, in its heights.
constexpr double kThroughRun = 0.15;  // The same for one that does so at both ends, as the wall of a low cell.
constexpr int kWaysTried = 120;

class RowLifter {
 public:
  RowLifter(const Bitmap& ink, const RowPlace& row)
      : ink_(ink),
        row_(row),
        ahead_(unit_at(row.direction)),
        window_(row.box(kLooseReach.x, kLooseReach.y).box.grown(2)) {
    window_.low = {std::floor(window_.low.x), std::floor(window_.low.y)};
  }

  std::vector<PixelRun> characters() const {
    Bitmap own(static_cast<int>(window_.width()), static_cast<int>(window_.height()));
    for (int y = 0; y < own.height(); ++y) {
      for (int x = 0; x < own.width(); ++x) {
        if (ink_.at(on_sheet(x, y))) own.fill(y, x, x + 1, true);
      }
    }
    const Runs runs(own);
    std::vector<bool> stuck(runs.components().size());
    for (size_t i = 0; i < runs.all().size(); ++i) {
      const auto [y, begin, end] = runs.all()[i];
      if (!within(on_sheet(begin, y), kLooseReach) || !within(on_sheet(end - 1, y), kLooseReach))
        stuck[runs.component_of(i)] = true;
    }
    Bitmap lines(own.width(), own.height());
    each_pixel(runs, [&](uint32_t piece, int x, int y) {
      const Point p = on_sheet(x, y);
      const double rim = 1.5 / row_.height;
      if (stuck[piece] && !within(p, kStuckReach) && within(p, kStuckReach + Point{rim, rim})) mark_line(p, lines);
    });
    std::vector<PixelRun> lifted;
    each_pixel(runs, [&](uint32_t piece, int x, int y) {
      const Point p = on_sheet(x, y);
      if (stuck[piece] && (lines.at(x, y) || !within(p, kStuckReach))) return;
      const PixelRun pixel{int(p.y), int(p.x), int(p.x) + 1};
      if (!lifted.empty() && lifted.back().y == pixel.y && lifted.back().end == pixel.begin) {
        lifted.back().end = pixel.end;
      } else {
        lifted.push_back(pixel);
      }
    });
    return lifted;
  }

 private:
  template <class Visit>
  static void each_pixel(const Runs& runs, const Visit& visit) {
    for (size_t i = 0; i < runs.all().size(); ++i) {
      for (int x = runs.all()[i].begin; x < runs.all()[i].end; ++x) visit(runs.component_of(i), x, runs.all()[i].y);
    }
  }

  Point on_sheet(int x, int y) const { return window_.low + Point{x + 0.5, y + 0.5}; }

  bool within(Point p, Point reach) const {
    return std::abs(dot(p - row_.centre, ahead_)) <= row_.length / 2 + reach.x * row_.height &&
           std::abs(cross(p - row_.centre, ahead_)) <= (0.5 + reach.y) * row_.height;
  }

  /// A ragged or slanting line may be missed for a pixel.
  int run_from(Point p, Point way) const {
    const int most = static_cast<int>(row_.length + 3 * row_.height);
    int steps = 0;
    while (steps < most && (ink_.at(p + way * (steps + 1)) || ink_.at(p + way * (steps + 2)))) ++steps;
    return steps;
  }

  /// Marks the longest straight run through a pixel at the row's rim, if it comes from far enough outside.
  void mark_line(Point p, Bitmap& lines) const {
    Segment longest{p, p};
    for (int i = 0; i < kWaysTried; ++i) {
      const Point way = unit_at(kPi * i / kWaysTried);
      const Segment run{p - way * run_from(p, -way), p + way * run_from(p, way)};
      if (run.length() > longest.length()) longest = run;
    }
    const Point outside = kStuckReach + Point{kOutsideRun, kOutsideRun};
    const Point beyond = kStuckReach + Point{kThroughRun, kThroughRun};
    const bool through = !within(longest.a, beyond) && !within(longest.b, beyond);
    if (!through && within(longest.a, outside) && within(longest.b, outside)) return;
    const int steps = 2 * static_cast<int>(longest.length()) + 1;
    for (int i = 0; i <= steps; ++i) {
      const Point at = longest.at(double(i) / steps) - window_.low;
      for (const double dy : {-0.5, 0.5})
        lines.fill(int(std::floor(at.y + dy)), int(std::floor(at.x - 0.5)), int(std::floor(at.x + 1.5)), true);
    }
  }

  const Bitmap& ink_;
  RowPlace row_;
  Point ahead_;
  Box window_;
};

}  // namespace

Bitmap lift_rows(Bitmap& ink, const std::vector<RowPlace>& rows) {
  const auto runs = parallel_collect<PixelRun>(rows.size(), 4, [&](size_t i, auto& out) {
    const std::vector<PixelRun> own = RowLifter(ink, rows[i]).characters();
    out.insert(out.end(), own.begin(), own.end());
  });
  Bitmap lifted(ink.width(), ink.height());
  for (const PixelRun& run : runs) {
    ink.fill(run.y, run.begin, run.end, false);
    lifted.fill(run.y, run.begin, run.end, true);
  }
  return lifted;
}

}  // namespace linewise
