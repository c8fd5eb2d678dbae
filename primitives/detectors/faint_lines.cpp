#include "primitives/detectors/faint_lines.hpp"

#include <array>

#include "primitives/detectors/ridge_track.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/relations.hpp"

namespace linewise {
namespace {

using Step = RidgeTrack::Step;

/// A place on a line, and how dark the line is there.
struct Foothold {
  Point at;
  double heading = 0;
  double strength = 0;
};

Box on_sheet(const Box& box, const Sheet& sheet) {
  return {{std::max(box.low.x, 0.0), std::max(box.low.y, 0.0)},
          {std::min<double>(box.high.x, sheet.ink.width()), std::min<double>(box.high.y, sheet.ink.height())}};
}

Box whole(const Sheet& sheet) { return on_sheet({{0, 0}, {kInfinity, kInfinity}}, sheet); }

/// The best within `reach` of a point and `turn` of a heading.
std::optional<Foothold> foothold(const RidgeProbe& probe, Point p, double heading, double turn, double reach) {
  Foothold best;
  const int count = static_cast<int>(turn / (6 * kDegree));
  for (int i = -count; i <= count; ++i) {
    const double way = heading + i * 6 * kDegree;
    const Point half = unit_at(way) * probe.step() / 2;
    const Point q = reach > 0 ? probe.centred(p, unit_at(way), reach) : p;
    // Both halves must show it, which a speck does not.
    const double strength = std::min(probe.along(q - half, q, 1), probe.along(q, q + half, 1));
    if (strength > best.strength) best = {q, way, strength};
  }
  return best.strength > probe.least() ? std::optional(best) : std::nullopt;
}

Shape tidy_path(const std::vector<Point>& points, double error) {
  std::vector<Point> kept;
  for (const uint32_t i : corners_of(points, error)) kept.push_back(points[i]);
  return kept.size() == 2 ? Shape::along(curve_between(kept[0], kept[1])) : Shape::path(std::move(kept));
}

std::vector<Point> joined(const RidgeTrack& back, const RidgeTrack& on) {
  std::vector<Point> points(back.points.rbegin(), back.points.rend());
  points.insert(points.end(), on.points.begin() + 1, on.points.end());
  return points;
}

// A longer step gets over a broad line that lies across the way.
void follow(RidgeTrack& track, const RidgeProbe& probe, const Box& limits) {
  while (!track.must_stop(limits)) {
    std::vector<Step> steps = track.steps(probe.step());
    if (steps.empty()) steps = track.steps(1.8 * probe.step());
    if (steps.empty()) break;
    track.take(*std::max_element(steps.begin(), steps.end(), [](auto& a, auto& b) { return a.evidence < b.evidence; }));
  }
  track.finish();
}

std::optional<Finding> line_from(const RidgeProbe& probe, const Foothold& start, const Box& limits) {
  RidgeTrack on(probe, start.at, start.heading, start.strength);
  RidgeTrack back(probe, start.at, start.heading + kPi, start.strength);
  follow(on, probe, limits);
  if (on.points.size() < 6 || distance(on.points.back(), start.at) > 2 * probe.step()) follow(back, probe, limits);
  const std::vector<Point> points = joined(back, on);
  if (path_length(points) < 2 * probe.step()) return std::nullopt;
  return Finding{tidy_path(points, probe.width() / 3),
                 std::min(1.0, (on.certainty + back.certainty) / double(points.size() - 1)),
                 probe.width_at(start.at, unit_at(start.heading))};
}

// The two steps are chosen together: parallelism ranks them, and never stops them. Their lengths keep the ends abreast.
void follow_both(RidgeTrack& one, RidgeTrack& other, const RidgeProbe& probe, const Box& limits) {
  constexpr double kSpread = 12 * kDegree;
  for (double length = probe.step(); !one.must_stop(limits) && length < 3 * probe.step();) {
    const double lead =
        std::clamp(dot(one.points.back() - other.points.back(), unit_at(one.heading())), -length, length);
    std::optional<std::pair<Step, Step>> best;
    double most = -kInfinity;
    const std::vector<Step> others = other.steps(length + lead / 2);
    for (const Step& a : one.steps(length - lead / 2)) {
      for (const Step& b : others) {
        const double score = a.evidence + b.evidence - std::pow(turn_between(a.heading, b.heading) / kSpread, 2);
        if (score > most) best.emplace(a, b);
        most = std::max(most, score);
      }
    }
    length = best ? probe.step() : 1.8 * length;
    if (!best) continue;
    one.take(best->first);
    other.take(best->second);
  }
  one.finish();
  other.finish();
}

std::optional<Finding> pair_from(const RidgeProbe& probe, const Foothold& a, const Foothold& b, const Box& limits) {
  const auto track = [&](const Foothold& from, double turn) {
    return RidgeTrack(probe, from.at, from.heading + turn, from.strength);
  };
  std::array tracks{track(a, kPi), track(b, kPi), track(a, 0), track(b, 0)};
  follow_both(tracks[0], tracks[1], probe, limits);
  follow_both(tracks[2], tracks[3], probe, limits);
  const std::vector<Point> one = joined(tracks[0], tracks[2]);
  const std::vector<Point> other = joined(tracks[1], tracks[3]);
  std::vector<Point> middle;
  double spacing = 0;
  for (size_t i = 0; i < one.size(); ++i) {
    middle.push_back(midpoint(one[i], other[i]));
    spacing += distance(one[i], other[i]) / double(one.size());
  }
  if (path_length(middle) < 2 * probe.step()) return std::nullopt;
  double certainty = 0;
  for (const RidgeTrack& each : tracks) certainty += each.certainty / double(2 * one.size() - 2);
  const double error = probe.width() / 3;
  return Finding{
      tidy_path(middle, error), std::min(1.0, certainty), spacing, {tidy_path(one, error), tidy_path(other, error)}};
}

/// The first line beside a point, on the left or the right, between two distances from it.
std::optional<Foothold> beside(const RidgeProbe& probe, Point p, double heading, double side, Interval distances) {
  const double pace = probe.width() / 2;
  for (int i = 0; distances.low + i * pace <= distances.high; ++i) {
    const Point q = p + left_of(unit_at(heading)) * (side * (distances.low + i * pace));
    if (foothold(probe, q, heading, 0, 0)) return foothold(probe, q, heading, 7 * kDegree, probe.width());
  }
  return std::nullopt;
}

/// Tries `start` at every foothold on a grid of lines a step apart that is on none of the lines found so far.
template <class Start>
std::vector<Finding> search_grid(const RidgeProbe& probe, const Shape& region, const Box& box, const Start& start) {
  std::vector<Finding> found;
  const auto taken = [&](Point p) {
    const auto on = [&](const Shape& line) {
      return line.box.grown(2 * probe.width()).holds(p) && distance(line, Shape::point(p)) < 2 * probe.width();
    };
    return std::any_of(found.begin(), found.end(), [&](const Finding& each) {
      return each.parts.empty() ? on(each.shape) : std::any_of(each.parts.begin(), each.parts.end(), on);
    });
  };
  for (const Point way : {Point{1, 0}, Point{0, 1}}) {
    const Point next{way.y, way.x};
    const Point size = box.high - box.low;
    for (int row = 0; (row + 0.5) * probe.step() < dot(size, next); ++row) {
      std::array<double, 3> last{};
      for (int i = 0; i < dot(size, way); ++i) {
        const Point p = box.low + next * ((row + 0.5) * probe.step()) + way * i;
        last = {last[1], last[2], probe.at(p + way, next)};
        if (last[1] < probe.least() || last[1] < last[0] || last[1] <= last[2] || taken(p)) continue;
        const auto hold = foothold(probe, p, angle_of(next), 55 * kDegree, 0);
        if (!hold || distance(region, Shape::point(p)) > 0) continue;
        std::optional<Finding> finding = start(*hold);
        const auto same = [&](const Finding& other) {
          return share_near(finding->shape, other.shape, probe.width()) > 0.5;
        };
        if (finding && std::none_of(found.begin(), found.end(), same)) found.push_back(std::move(*finding));
      }
    }
  }
  return found;
}

}  // namespace

std::optional<Finding> FaintLineDetector::find_at(const Shape& hypothesis) const {
  const RidgeProbe probe(sheet_, width_, hypothesis.box);
  const auto hold = foothold(probe, centre(hypothesis), direction(hypothesis), 13 * kDegree, probe.width());
  return hold ? line_from(probe, *hold, whole(sheet_)) : std::nullopt;
}

std::vector<Finding> FaintLineDetector::find_all(const Shape& region) const {
  const Box box = on_sheet(region.box, sheet_);
  if (box.width() <= 0 || box.height() <= 0) return {};
  const RidgeProbe probe(sheet_, width_, box);
  return search_grid(probe, region, box, [&](const Foothold& hold) { return line_from(probe, hold, box); });
}

std::optional<Finding> ParallelLinesDetector::find_at(const Shape& hypothesis) const {
  const RidgeProbe probe(sheet_, width_, hypothesis.box);
  const auto side = [&](double sign) {
    return beside(probe, centre(hypothesis), direction(hypothesis), sign, {0, spacing_.high});
  };
  const auto left = side(1);
  const auto right = side(-1);
  if (!left || !right || !spacing_.holds(distance(left->at, right->at))) return std::nullopt;
  return pair_from(probe, *left, *right, whole(sheet_));
}

std::vector<Finding> ParallelLinesDetector::find_all(const Shape& region) const {
  const Box box = on_sheet(region.box, sheet_);
  if (box.width() <= 0 || box.height() <= 0) return {};
  const RidgeProbe probe(sheet_, width_, box);
  return search_grid(probe, region, box, [&](const Foothold& hold) -> std::optional<Finding> {
    auto other = beside(probe, hold.at, hold.heading, 1, spacing_);
    if (!other) other = beside(probe, hold.at, hold.heading, -1, spacing_);
    return other ? pair_from(probe, hold, *other, box) : std::nullopt;
  });
}

}  // namespace linewise
