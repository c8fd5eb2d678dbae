// Tensor voting, after Guy and Medioni. The last stretch of every line votes, at each place ahead, for the direction
// that a smooth continuation would have there; a vote falls off with the arc's length and its curvature. The votes at
// a place add up to a tensor, whose stick saliency (the difference of its eigenvalues) is high only where they agree.
// A gap is closed along the arc between two ends on which that saliency, in the arc's own direction, stays highest, and
// that crosses no line.
// The field is worked out only along such arcs.
#include "primitives/masks/voting.hpp"

#include "primitives/detectors/ink_probes.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/spatial_index.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/masks/skeleton_graph.hpp"

namespace linewise {
namespace {

constexpr double kWidestVote = 45 * kDegree;

struct Voter {
  Point at;
  Point ahead;
  double weight = 1;
  double width = 0;
  uint32_t edge = 0;
};

/// A tensor's stick part, as a vector at twice its angle, so that tensors add as vectors do.
Point vote_of(const Voter& voter, Point receiver, double scale) {
  const Point chord = receiver - voter.at;
  const double span = norm(chord);
  const double off = span > 0 ? std::atan2(cross(voter.ahead, chord), dot(voter.ahead, chord)) : 0;
  if (std::abs(off) > kWidestVote) return {};
  const double arc = std::abs(off) > 1e-6 ? off * span / std::sin(off) : span;
  const double bend = 2 * std::sin(off) / std::max(span, scale / 4);
  const double strength = std::exp(-(arc * arc + 0.6 * std::pow(scale, 4) * bend * bend) / (scale * scale));
  return unit_at(2 * (angle_of(voter.ahead) + 2 * off)) * (voter.weight * strength);
}

// Thinning curls the very end of a line, so its last pixels are left out.
std::vector<Voter> voters_of(const Bitmap& bits, double reach) {
  SkeletonGraph graph(bits);
  graph.prune(6);
  std::vector<Voter> voters;
  for (uint32_t id = 0; id < graph.nodes.size(); ++id) {
    if (graph.nodes[id].edges.size() != 1) continue;
    const uint32_t edge = graph.nodes[id].edges.front();
    const std::vector<Point> points = graph.leaving(edge, id);
    if (points.size() < 5) continue;
    const double width = ink_thickness(bits, points[std::min<size_t>(points.size() / 2, 20)], 1);
    const size_t skipped = std::min(points.size() / 4, static_cast<size_t>(width + 1));
    const Point back = points[std::min(points.size() - 1, skipped + static_cast<size_t>(12 + 2 * width))];
    voters.push_back({points[skipped], unit(points[skipped] - back),
                      std::min(1.0, 0.3 + 2 * path_length(points) / reach), width, edge});
  }
  return voters;
}

/// The cubic that leaves one end and enters the other along their directions.
std::vector<Point> arc_between(const Voter& a, const Voter& b) {
  constexpr int kSteps = 8;
  const double third = distance(a.at, b.at) / 3;
  std::vector<Point> points;
  for (int i = 0; i <= kSteps; ++i) {
    const double t = double(i) / kSteps;
    const double u = 1 - t;
    points.push_back(a.at * (u * u * u) + (a.at + a.ahead * third) * (3 * u * u * t) +
                     (b.at + b.ahead * third) * (3 * u * t * t) + b.at * (t * t * t));
  }
  return points;
}

/// Whether it leaves the ink more than once.
bool crosses_line(const Bitmap& bits, const std::vector<Point>& arc) {
  constexpr int kLeastGap = 2;
  int gaps = 0;
  int bare = 0;
  for (size_t i = 1; i < arc.size(); ++i) {
    const Segment step{arc[i - 1], arc[i]};
    for (int k = 0; k < step.length(); ++k) {
      bare = bits.at(step.at(k / step.length())) ? 0 : bare + 1;
      gaps += bare == kLeastGap ? 1 : 0;
    }
  }
  return gaps > 1;
}

}  // namespace

Bitmap gaps_voted_shut(const Bitmap& bits, double reach) {
  constexpr double kLeastSaliency = 0.4;
  reach = std::clamp(reach, 1.0, 1000.0);
  const std::vector<Voter> voters = voters_of(bits, reach);
  std::vector<SpatialIndex::Entry> places;
  for (uint32_t i = 0; i < voters.size(); ++i) places.emplace_back(Box{voters[i].at, voters[i].at}, i);
  const SpatialIndex index(places);
  std::vector<std::tuple<double, uint32_t, uint32_t>> bridges;
  for (const auto& [place, a] : places) {
    const std::vector<uint32_t> near = index.find(place.grown(reach + 2 * voters[a].width + 2));
    for (const uint32_t b : near) {
      const double mutual =
          std::min(norm(vote_of(voters[a], voters[b].at, reach)), norm(vote_of(voters[b], voters[a].at, reach)));
      if (b <= a || mutual < 0.03 || distance(voters[a].at, voters[b].at) > reach + 2 * voters[a].width + 2) continue;
      const std::vector<Point> arc = arc_between(voters[a], voters[b]);
      if (crosses_line(bits, arc)) continue;
      double saliency = kInfinity;
      for (size_t i = 1; i < arc.size(); ++i) {
        Point field;
        // Other lines nearby lend their direction, as contours do, but cannot carry a bridge alone.
        for (const uint32_t k : near)
          field = field + vote_of(voters[k], midpoint(arc[i - 1], arc[i]), reach) * (k == a || k == b ? 1 : 0.1);
        saliency = std::min(saliency, dot(field, unit_at(2 * angle_of(arc[i] - arc[i - 1]))));
      }
      if (saliency >= kLeastSaliency) bridges.emplace_back(-saliency * mutual, a, b);
    }
  }
  std::sort(bridges.begin(), bridges.end());
  Bitmap out = bits;
  std::vector<bool> joined(voters.size());
  for (const auto& [score, a, b] : bridges) {
    if (joined[a] || joined[b]) continue;
    joined[a] = joined[b] = true;
    paint_shape(out, Shape::path(arc_between(voters[a], voters[b])),
                std::max(2.0, std::min(voters[a].width, voters[b].width)));
  }
  return out;
}

}  // namespace linewise
