// A stroke grows from its longest piece. From each end it follows the ink along its own course, through junctions
// and small gaps, and takes in the nearest piece there that was drawn with the same pen and that one line or circle
// fits together with everything taken so far. Each piece improves the course on which the next is sought.
#include "primitives/vectors/growth.hpp"

#include "primitives/geometry/segment_grid.hpp"
#include "primitives/vectors/ink_march.hpp"

namespace linewise {
namespace {

constexpr double kLeastSweep = 8 * kDegree;  // A flatter arc is a line on paper that was not quite flat.

double squared_offsets(const Piece& piece, const Course& course) {
  double sum = 0;
  for (const Station& station : piece.stations) sum += std::pow(course.offset(station.point()), 2);
  return sum;
}

/// The positions on `course` that a piece covers, in the lap around `near`.
Interval covered(const Piece& piece, const Course& course, double near) {
  const size_t last = piece.stations.size() - 1;
  const size_t steps = course.round() ? std::min<size_t>(last, 8) : 1;
  const double middle = course.position(piece.stations[last / 2].point(), near);
  Interval positions;
  for (const bool forward : {false, true}) {
    double position = middle;
    for (size_t i = 1; i <= steps; ++i) {
      const size_t index = forward ? last / 2 + (last - last / 2) * i / steps : last / 2 - (last / 2) * i / steps;
      position = course.position(piece.stations[index].point(), position);
      positions.add(position);
    }
  }
  return positions;
}

/// A stroke in the making.
struct Growing {
  Moments moments;
  Fit fit;
  Curve curve;
  double width = 0;
  std::vector<uint32_t> pieces;

  /// Moves to a new course, keeping the ends abreast of where they were.
  void refit(const Fit& better) {
    const Course& course = better.course;
    Interval span;
    double position = 0;
    for (int i = 0, steps = course.round() ? 4 : 1; i <= steps; ++i) {
      position = course.position(curve.course.at(curve.from + curve.length() * i / steps), position);
      span.add(position);
    }
    fit = better;
    curve = {course, span.low, span.high};
  }
};

class Grower {
 public:
  Grower(const std::vector<Piece>& pieces, const Bitmap& ink, const VectorSettings& settings)
      : pieces_(pieces), ink_(ink), settings_(settings), ends_(end_grid(pieces)), taken_(pieces.size()) {}

  std::optional<Stroke> grow(uint32_t seed) {
    if (taken_[seed]) return std::nullopt;
    taken_[seed] = true;
    const Piece& piece = pieces_[seed];
    const Interval span = covered(piece, piece.fit.course, 0);
    Growing stroke{Moments(piece.front()), piece.fit, {piece.fit.course, span.low, span.high}, piece.width, {seed}};
    for (const Station& station : piece.stations) stroke.moments.add(station.point());
    while (extend(stroke, 1) || extend(stroke, -1)) {
    }
    return finished(stroke);
  }

 private:
  static SegmentGrid end_grid(const std::vector<Piece>& pieces) {
    std::vector<SegmentGrid::Entry> ends;
    ends.reserve(2 * pieces.size());
    for (uint32_t i = 0; i < pieces.size(); ++i) {
      for (const Point end : {pieces[i].front(), pieces[i].back()}) ends.push_back({{end, end}, i});
    }
    return {ends, 32};
  }

  /// How far a junction may hide a stroke: the shallowest crossings overlap for many widths.
  double lookahead(const Growing& stroke) const {
    const double far = 8 * settings_.max_width;
    const Curve& curve = stroke.curve;
    return std::min({far, 4 * curve.length() + settings_.max_gap,
                     curve.course.round() ? curve.course.lap() - curve.length() : far});
  }

  /// The pieces that start close to the ink beyond one end, nearest first, with their distances.
  std::vector<std::pair<double, uint32_t>> ahead(const Growing& stroke, double sense) {
    const Course& course = stroke.curve.course;
    const double end = sense > 0 ? stroke.curve.to : stroke.curve.from;
    const double reach =
        ink_reach(ink_, course, end, sense, lookahead(stroke), settings_.max_gap) + 2 * stroke.width + 3;
    const double bulge = course.round() ? std::min(2 * course.radius, reach * reach / (8 * course.radius)) : 0;
    ends_.find({course.at(end), course.at(end + sense * reach)}, bulge + stroke.width + 3, near_);
    std::vector<std::pair<double, uint32_t>> found;
    for (const uint32_t id : near_) {
      double nearest = kInfinity;
      for (const Point p : {pieces_[id].front(), pieces_[id].back()}) {
        if (std::abs(course.offset(p)) > stroke.width / 2 + 2.5) continue;
        const double beyond = sense * (course.position(p, end + sense * reach / 2) - end);
        if (beyond > -stroke.width - 3) nearest = std::min(nearest, beyond);
      }
      if (nearest <= reach) found.emplace_back(nearest, id);
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  /// The course that fits the stroke and the piece together, if there is one. `both` are their joint moments.
  static std::optional<Fit> joint_fit(const Growing& stroke, const Piece& piece, const Moments& both) {
    const double allowed = std::pow(scatter_allowed(stroke.width), 2);
    const auto count = static_cast<double>(piece.stations.size());
    const auto fits = [&](const Fit& fit, double slack) {
      const double its = squared_offsets(piece, fit.course);
      return its <= piece.fit.squared_error + slack * allowed * (count + 2) &&
             fit.squared_error - its <= stroke.fit.squared_error + slack * allowed * stroke.moments.count();
    };
    const Fit line = both.line();
    const bool straight =
        !stroke.curve.course.round() || stroke.curve.length() < 2 * kLeastSweep * stroke.curve.course.radius;
    const bool line_fits = straight && fits(line, 1.2);
    if (line_fits && line.squared_error < 0.5 * allowed * both.count()) return line;
    const auto arc = both.circle();
    // Two lines at a blunt corner pass for an arc unless the fit is held much closer.
    if (arc && arc->course.radius > stroke.width && fits(*arc, stroke.curve.course.round() ? 1.2 : 0.4) &&
        (!line_fits || 2 * arc->squared_error < line.squared_error)) {
      return arc;
    }
    return line_fits ? std::optional(line) : std::nullopt;
  }

  bool extend(Growing& stroke, double sense) {
    for (const auto& [beyond, id] : ahead(stroke, sense)) {
      const Piece& piece = pieces_[id];
      const double thicker = std::max(piece.width, stroke.width);
      const bool same_pen = std::abs(piece.width - stroke.width) <= std::max(1.25, 0.28 * thicker);
      const bool major = piece.length > 2 * settings_.long_stroke;
      if ((taken_[id] || !same_pen) && !major) continue;
      if (std::find(stroke.pieces.begin(), stroke.pieces.end(), id) != stroke.pieces.end()) continue;
      Moments both = stroke.moments;
      for (const Station& station : piece.stations) both.add(station.point());
      const auto fit = joint_fit(stroke, piece, both);
      if (!fit) continue;
      // Another stroke carries on from here, as a thick line does from a thin one.
      if (taken_[id] || !same_pen) return false;

      const Point tip = sense > 0 ? stroke.curve.end() : stroke.curve.start();
      const Point onward = stroke.curve.course.tangent(sense > 0 ? stroke.curve.to : stroke.curve.from) * sense;
      stroke.refit(*fit);
      const bool at_front = distance(tip, stroke.curve.end()) <= distance(tip, stroke.curve.start()) &&
                            dot(onward, fit->course.tangent(stroke.curve.to)) > 0;
      const double out = std::max(0.0, beyond) + piece.length / 2;
      const Interval span = covered(piece, fit->course, at_front ? stroke.curve.to + out : stroke.curve.from - out);
      stroke.curve.from = std::min(stroke.curve.from, span.low);
      stroke.curve.to = std::max(stroke.curve.to, span.high);
      stroke.width = std::lerp(piece.width, stroke.width, stroke.moments.count() / both.count());
      stroke.moments = both;
      stroke.pieces.push_back(id);
      taken_[id] = true;
      return true;
    }
    return false;
  }

  Stroke finished(Growing& stroke) const {
    Curve& curve = stroke.curve;
    if (curve.course.round() && curve.length() < kLeastSweep * curve.course.radius) {
      const double sagitta = curve.length() * curve.length() / (8 * curve.course.radius);
      if (sagitta < stroke.width + 2) stroke.refit(stroke.moments.line());
    }
    if (const double open = curve.course.lap() - curve.length(); curve.course.round() && open < curve.length()) {
      const double gap = std::min(settings_.max_gap, 0.3 * curve.course.radius);
      if (ink_reach(ink_, curve.course, curve.to, 1, open, gap) >= open - gap - 1)
        curve = {curve.course, 0, curve.course.lap()};
    }
    std::vector<uint32_t> cores;
    cores.reserve(stroke.pieces.size());
    for (const uint32_t id : stroke.pieces) cores.push_back(pieces_[id].core);
    std::sort(cores.begin(), cores.end());
    cores.erase(std::unique(cores.begin(), cores.end()), cores.end());
    return {curve, stroke.width, std::move(cores)};
  }

  const std::vector<Piece>& pieces_;
  const Bitmap& ink_;
  const VectorSettings& settings_;
  SegmentGrid ends_;
  std::vector<bool> taken_;
  std::vector<uint32_t> near_;
};

}  // namespace

std::vector<Stroke> grow_strokes(const std::vector<Piece>& pieces, const Bitmap& ink, const VectorSettings& settings) {
  std::vector<std::pair<double, uint32_t>> order;
  order.reserve(pieces.size());
  for (uint32_t i = 0; i < pieces.size(); ++i) order.emplace_back(-pieces[i].length, i);
  std::sort(order.begin(), order.end());
  Grower grower(pieces, ink, settings);
  std::vector<Stroke> strokes;
  for (const auto& [rank, seed] : order) {
    if (auto stroke = grower.grow(seed)) strokes.push_back(std::move(*stroke));
  }
  return strokes;
}

}  // namespace linewise
