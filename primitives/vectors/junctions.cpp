#include "primitives/vectors/junctions.hpp"

#include "primitives/geometry/segment_grid.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/vectors/ink_march.hpp"

namespace linewise {
namespace {

SegmentGrid stroke_grid(const std::vector<Stroke>& strokes) {
  std::vector<SegmentGrid::Entry> chords;
  for (uint32_t id = 0; id < strokes.size(); ++id) {
    const std::vector<Point> path = strokes[id].curve.polyline(1);
    for (size_t i = 1; i < path.size(); ++i) chords.push_back({{path[i - 1], path[i]}, id});
  }
  return {chords, 48};
}

bool is_covered(uint32_t id, const std::vector<Stroke>& strokes, const SegmentGrid& grid) {
  constexpr int kSamples = 8;
  thread_local std::vector<uint32_t> near;
  const Stroke& stroke = strokes[id];
  int bare = 0;
  for (int i = 0; i < kSamples && bare < 2; ++i) {
    const Point p = stroke.curve.course.at(stroke.curve.from + stroke.curve.length() * (i + 0.5) / kSamples);
    grid.find({p, p}, stroke.width + 3, near);
    const bool hidden = std::any_of(near.begin(), near.end(), [&](uint32_t other) {
      const Stroke& over = strokes[other];
      return over.curve.length() > stroke.curve.length() &&
             distance(p, over.curve.nearest(p)) <= std::max(over.width, stroke.width) / 2 + 0.5;
    });
    bare += hidden ? 0 : 1;
  }
  return bare < 2;
}

class EndFinder {
 public:
  EndFinder(const std::vector<Stroke>& strokes, const Bitmap& ink, const VectorSettings& settings)
      : strokes_(strokes), ink_(ink), settings_(settings), grid_(stroke_grid(strokes)) {}

  /// How far to move one end outwards.
  double extension(uint32_t id, double sense) const {
    thread_local std::vector<uint32_t> near;
    const Stroke& stroke = strokes_[id];
    const Course& course = stroke.curve.course;
    const double end = sense > 0 ? stroke.curve.to : stroke.curve.from;
    double limit = std::min(6 * settings_.max_width, 2 * stroke.curve.length() + 2 * stroke.width);
    if (course.round()) limit = std::min(limit, (course.lap() - stroke.curve.length()) / 2);
    const double reach = ink_reach(ink_, course, end, sense, limit, 1);

    const Segment path{course.at(end), course.at(end + sense * reach)};
    grid_.find(path, settings_.max_width + (course.round() ? reach / 4 : 0), near);
    double barrier = kInfinity;
    double junction = -kInfinity;
    for (const uint32_t other : near) {
      if (other == id) continue;
      const Stroke& met = strokes_[other];
      barrier = std::min(barrier, continuation(stroke, end, sense, met));
      for (const Point p : meetings(course, met.curve.course, (stroke.width + met.width) / 4)) {
        const double beyond = sense * (course.position(p, end) - end);
        if (beyond > junction && ends_in(stroke, end + sense * beyond, beyond, reach, met)) junction = beyond;
      }
    }
    if (junction > -kInfinity && junction <= barrier + stroke.width) return junction;
    return std::min(barrier, std::max(0.0, reach + 0.5 - stroke.width / 2));
  }

 private:
  /// Whether the ink that runs on past the meeting at `position` is no more than that of the stroke met there.
  bool ends_in(const Stroke& stroke, double position, double beyond, double reach, const Stroke& met) const {
    const Course& course = stroke.curve.course;
    const Point p = course.at(position);
    const double sine = std::abs(cross(course.tangent(position), met.curve.course.tangent(met.curve.position(p))));
    const double bend =
        (course.round() ? 1 / course.radius : 0) + (met.curve.course.round() ? 1 / met.curve.course.radius : 0);
    const double band = met.width / 2 + 1.5;
    const double overrun =
        std::min(band / std::max(sine, 0.05), bend > 0 && sine < 0.3 ? 2 * std::sqrt(band / bend) : kInfinity);
    if (beyond > reach + 1 ||
        beyond < -std::min(stroke.curve.length() / 3, stroke.width + (sine < 0.3 ? overrun : 0))) {
      return false;
    }
    const double short_by = distance(p, met.curve.nearest(p));
    return reach - beyond <= std::max(overrun, stroke.width / 2 + 1.5) + 1 &&
           short_by <= 2 * (stroke.width + met.width) + (sine < 0.5 ? std::min(overrun, settings_.max_width) : 0);
  }

  /// The distance to where a stroke on the same course takes over; infinite if `met` is not one.
  static double continuation(const Stroke& stroke, double end, double sense, const Stroke& met) {
    const Course& course = stroke.curve.course;
    Interval beyond;
    for (const Point p : {met.curve.start(), met.curve.course.at(met.curve.middle()), met.curve.end()}) {
      if (std::abs(course.offset(p)) > 0.3 * std::max(stroke.width, met.width) + 1) return kInfinity;
      beyond.add(sense * (course.position(p, end) - end));
    }
    return beyond.low > -stroke.width && beyond.size() > 6 * met.width ? std::max(0.0, beyond.low) : kInfinity;
  }

  const std::vector<Stroke>& strokes_;
  const Bitmap& ink_;
  const VectorSettings& settings_;
  SegmentGrid grid_;
};

}  // namespace

void drop_covered_strokes(std::vector<Stroke>& strokes) {
  const SegmentGrid grid = stroke_grid(strokes);
  strokes = parallel_collect<Stroke>(strokes.size(), 1024, [&](size_t id, auto& out) {
    if (!is_covered(static_cast<uint32_t>(id), strokes, grid)) out.push_back(strokes[id]);
  });
}

void close_junctions(std::vector<Stroke>& strokes, const Bitmap& ink, const VectorSettings& settings) {
  const EndFinder finder(strokes, ink, settings);
  const auto curves = parallel_collect<Curve>(strokes.size(), 1024, [&](size_t id, auto& out) {
    Curve curve = strokes[id].curve;
    if (!curve.closed()) {
      curve.from -= finder.extension(static_cast<uint32_t>(id), -1);
      curve.to += finder.extension(static_cast<uint32_t>(id), 1);
    }
    out.push_back(curve);
  });
  for (size_t id = 0; id < strokes.size(); ++id) strokes[id].curve = curves[id];
}

}  // namespace linewise
