// Every two ends that are near each other are scored as a joint: by the share of ink along the shorter piece and the
// gap, so that long pieces bridge longer gaps, and by how little the way turns. The best joint is made first. A
// curve's certainty is the geometric mean of its joints.
#include "primitives/detectors/curves.hpp"

#include "primitives/detectors/ink_probes.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/spatial_index.hpp"
#include "primitives/support/disjoint_sets.hpp"

namespace linewise {
namespace {

constexpr uint32_t kLoose = UINT32_MAX;

/// End 2i is the start of piece i, and 2i + 1 its end.
struct LooseEnd {
  Point at;
  double outward = 0;
  uint32_t partner = kLoose;
  double score = 1;
};

double joint_score(const Bitmap& ink, const LooseEnd& a, const LooseEnd& b, double shorter) {
  constexpr double kInkSpread = 0.35;
  constexpr double kTurnSpread = 25 * kDegree;
  const double gap = distance(a.at, b.at);
  const double bare = gap * (1 - ink_share(ink, Shape::path({a.at, b.at}))) / (gap + shorter);
  const double way = angle_of(b.at - a.at);
  // Over a very short gap its own direction says nothing.
  const double turn = std::max(turn_between(a.outward, b.outward + kPi),
                               gap / (gap + 12) * (turn_between(a.outward, way) + turn_between(way, b.outward + kPi)));
  return std::exp(-(std::pow(bare / kInkSpread, 2) + std::pow(turn / kTurnSpread, 2)) / 2);
}

void join_ends(const Bitmap& ink, const std::vector<Shape>& pieces, std::vector<LooseEnd>& ends, double gap,
               double least) {
  std::vector<SpatialIndex::Entry> boxes;
  for (uint32_t i = 0; i < ends.size(); ++i) boxes.emplace_back(Box{ends[i].at, ends[i].at}, i);
  const SpatialIndex index(boxes);
  std::vector<std::tuple<double, uint32_t, uint32_t>> joints;
  for (const auto& [box, a] : boxes) {
    for (const uint32_t b : index.find(box.grown(gap))) {
      if (b / 2 <= a / 2 || distance(ends[a].at, ends[b].at) > gap) continue;
      const double score = joint_score(ink, ends[a], ends[b], std::min(length(pieces[a / 2]), length(pieces[b / 2])));
      if (score >= least) joints.emplace_back(-score, a, b);
    }
  }
  std::sort(joints.begin(), joints.end());
  DisjointSets chains(pieces.size());
  for (const auto& [negated, a, b] : joints) {
    if (ends[a].partner != kLoose || ends[b].partner != kLoose || chains.find(a / 2) == chains.find(b / 2)) continue;
    chains.join(a / 2, b / 2);
    ends[a].partner = b;
    ends[b].partner = a;
    ends[a].score = ends[b].score = -negated;
  }
}

}  // namespace

CurveDetector::CurveDetector(const Bitmap& ink, const std::vector<Shape>& pieces, double gap, double least) {
  std::vector<Shape> paths;
  std::vector<LooseEnd> ends;
  for (const Shape& piece : pieces) {
    if (piece.kind != Shape::Kind::Path || length(piece) <= 0) continue;
    paths.push_back(piece);
    ends.push_back({piece.points.front(), direction_at(piece, piece.points.front()) + kPi});
    ends.push_back({piece.points.back(), direction_at(piece, piece.points.back())});
  }
  join_ends(ink, paths, ends, gap, least);
  std::vector<bool> used(paths.size());
  for (uint32_t first = 0; first < ends.size(); ++first) {
    if (ends[first].partner != kLoose || used[first / 2]) continue;
    Finding& curve = curves_.emplace_back();
    std::vector<Point> points;
    for (uint32_t end = first; end != kLoose; end = ends[end ^ 1].partner) {
      std::vector<Point> own = paths[end / 2].points;
      if (end % 2 == 1) std::reverse(own.begin(), own.end());
      if (!points.empty()) curve.width = std::max(curve.width, distance(points.back(), own.front()));
      points.insert(points.end(), own.begin(), own.end());
      curve.parts.push_back(paths[end / 2]);
      curve.certainty += std::log(std::max(ends[end].score, 1e-9));
      used[end / 2] = true;
    }
    curve.certainty = std::exp(curve.certainty / std::max(1.0, double(curve.parts.size()) - 1));
    curve.shape = curve.parts.size() == 1 ? curve.parts.front() : Shape::path(std::move(points));
  }
}

std::vector<Finding> CurveDetector::find_all(const Shape& region) const {
  std::vector<Finding> found = curves_;
  std::erase_if(found, [&](const Finding& curve) { return distance(curve.shape, region) > 0; });
  return found;
}

std::optional<Finding> CurveDetector::find_at(const Shape& hypothesis) const {
  constexpr double kNear = 3;
  const Shape place = Shape::point(centre(hypothesis));
  const auto nearest = std::min_element(curves_.begin(), curves_.end(), [&](const Finding& a, const Finding& b) {
    return distance(a.shape, place) < distance(b.shape, place);
  });
  if (nearest == curves_.end() || distance(nearest->shape, place) > kNear) return std::nullopt;
  return *nearest;
}

}  // namespace linewise
