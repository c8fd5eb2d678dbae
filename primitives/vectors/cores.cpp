// Start at the end of a pair, follow the contour to the next pair, cross that pair's end, and go on: the walk comes
// back to its start, having gone round the ink that lies between those ends. A walk with one end is a stroke's free
// end; one with two ends that line up is a seam inside a core; any other is glue.
#include "primitives/vectors/cores.hpp"

#include <tuple>
#include <utility>

#include "primitives/geometry/polyline.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

/// 2 * pair + side. It also names the end of the pair at which that side finishes: side 0 at the last station.
using SideId = uint32_t;

class Walks {
 public:
  Walks(const Contours& contours, const std::vector<ContourPair>& pairs, double error)
      : contours_(contours), pairs_(pairs), error_(error), following_(2 * pairs.size()) {
    order_sides();
    seams_ = parallel_collect<uint8_t>(following_.size(), 8192, [&](size_t end, auto& out) {
      out.push_back(is_seam(static_cast<SideId>(end)) ? 1 : 0);
    });
  }

  SideId next_end(SideId end) const { return following_[end] ^ 1U; }
  bool seam(SideId end) const { return seams_[end] != 0 && seams_[next_end(end)] != 0; }
  const ContourPair& pair(SideId id) const { return pairs_[id / 2]; }
  const Station& last(SideId end) const {
    return end % 2 == 0 ? pair(end).stations.back() : pair(end).stations.front();
  }
  Point tip(SideId end) const { return last(end).point(); }

  /// Calls `visit` for the contour's points from the end of a side to the start of the following one.
  template <class Visit>
  void each_point_after(SideId id, const Visit& visit) const {
    const Side& leaving = side(id);
    const Side& entering = side(following_[id]);
    visit(contours_.edge(leaving.edge).at(leaving.to));
    if (entering.edge != leaving.edge || following_[id] == id || entering.from < leaving.from) {
      uint32_t edge = leaving.edge;
      do {
        edge = contours_.next(edge);
        visit(contours_.points[edge]);
      } while (edge != entering.edge);
    }
    visit(contours_.edge(entering.edge).at(entering.from));
  }

  /// The ends through which each chain of pairs is left, in order, from one of its two ends to the other.
  std::vector<std::vector<SideId>> chains() const {
    std::vector<std::vector<SideId>> all;
    std::vector<bool> used(pairs_.size());
    for (const bool rings : {false, true}) {
      for (SideId entry = 0; entry < following_.size(); ++entry) {
        if (used[entry / 2] || (seam(entry) && !rings)) continue;
        auto& chain = all.emplace_back();
        for (SideId exit = entry ^ 1U; !used[exit / 2]; exit = following_[exit]) {
          used[exit / 2] = true;
          chain.push_back(exit);
          if (!seam(exit)) break;
        }
      }
    }
    return all;
  }

 private:
  const Side& side(SideId id) const { return pair(id).sides[id % 2]; }
  Point outward(SideId end) const { return end % 2 == 0 ? pair(end).direction : -pair(end).direction; }

  void order_sides() {
    std::vector<std::tuple<uint32_t, float, SideId>> order;
    order.reserve(following_.size());
    for (SideId id = 0; id < following_.size(); ++id) order.emplace_back(side(id).edge, side(id).from, id);
    std::sort(order.begin(), order.end());
    const auto ring = [&](size_t i) { return contours_.ring_of[std::get<0>(order[i])]; };
    for (size_t i = 0, first = 0; i < order.size(); ++i) {
      const bool last = i + 1 == order.size() || ring(i + 1) != ring(i);
      following_[std::get<2>(order[i])] = std::get<2>(order[last ? first : i + 1]);
      if (last) first = i + 1;
    }
  }

  bool is_seam(SideId end) const {
    const SideId other = next_end(end);
    if (other == end || next_end(other) != end || dot(outward(end), outward(other)) > -0.7) return false;
    const double width = std::max(pair(end).width, pair(other).width);
    // A stroke may swell slowly, but a step is a change of pen.
    const double step =
        std::min<double>(std::abs(pair(end).width - pair(other).width), std::abs(last(end).width - last(other).width));
    if (step > std::max(1.5, 0.3 * width)) return false;
    const Segment bridge{tip(end), tip(other)};
    bool snug = true;
    each_point_after(end, [&](Point p) { snug = snug && distance(p, bridge) <= 0.65 * width + 2 * error_; });
    return snug;
  }

  const Contours& contours_;
  const std::vector<ContourPair>& pairs_;
  double error_;
  std::vector<SideId> following_;  ///< The next side along the same contour.
  std::vector<uint8_t> seams_;
};

/// A chain no longer than it is wide is a chance pairing inside a junction or a filled shape.
void drop_stubs(std::vector<ContourPair>& pairs, const Contours& contours, double error) {
  std::vector<bool> stub(pairs.size());
  const Walks walks(contours, pairs, error);
  for (const auto& chain : walks.chains()) {
    double length = 0;
    double width = 0;
    for (const SideId exit : chain) {
      const Side& side = walks.pair(exit).sides[0];
      length += contours.edge(side.edge).length() * (side.to - side.from);
      width = std::max(width, walks.pair(exit).width);
    }
    for (const SideId exit : chain) stub[exit / 2] = length < std::max(3.0, 1.1 * width);
  }
  for (size_t i = 0; i < pairs.size(); ++i) {
    if (stub[i]) pairs[i].stations.clear();
  }
  std::erase_if(pairs, [](const ContourPair& pair) { return pair.stations.empty(); });
}

Core make_core(const Walks& walks, const std::vector<SideId>& chain, const Contours& contours) {
  Core core;
  size_t count = 0;
  for (const SideId exit : chain) count += walks.pair(exit).stations.size();
  core.stations.reserve(count);
  for (const SideId exit : chain) {
    const auto& stations = walks.pair(exit).stations;
    if (exit % 2 == 0) {
      core.stations.insert(core.stations.end(), stations.begin(), stations.end());
    } else {
      core.stations.insert(core.stations.end(), stations.rbegin(), stations.rend());
    }
  }
  std::vector<float> widths;
  widths.reserve(count);
  for (const Station& station : core.stations) widths.push_back(station.width);
  core.width = median(std::move(widths));
  core.component = contours.component_of(walks.pair(chain.front()).sides[0].edge);
  core.closed = walks.seam(chain.back());
  return core;
}

/// `core_ends` gives 2 * core + (0 for its first station, 1 for its last) for the ends of chains, and is used up.
void add_glue(const Walks& walks, std::vector<uint32_t> core_ends, double error, Vectors& vectors) {
  for (SideId first = 0; first < core_ends.size(); ++first) {
    if (core_ends[first] == kNoIndex) continue;
    Glue glue;
    std::vector<uint32_t> ends;
    for (SideId end = first; core_ends[end] != kNoIndex; end = walks.next_end(end)) {
      ends.push_back(std::exchange(core_ends[end], kNoIndex));
      walks.each_point_after(end, [&](Point p) { glue.outline.push_back(p); });
    }
    const Core& core = vectors.cores[ends.front() / 2];
    const auto caps = [&](Point p) { return distance(p, walks.tip(first)) <= 1.5 * core.width + 4 * error; };
    if (ends.size() == 1 && std::all_of(glue.outline.begin(), glue.outline.end(), caps)) continue;
    glue.component = core.component;
    for (const uint32_t end : ends) {
      glue.cores.push_back(end / 2);
      vectors.cores[end / 2].glue[end % 2] = static_cast<uint32_t>(vectors.glue.size());
    }
    vectors.glue.push_back(std::move(glue));
  }
}

/// An outer contour that was paired nowhere is a filled shape.
void add_unpaired_rings(const std::vector<ContourPair>& pairs, Vectors& vectors) {
  const Contours& contours = vectors.contours;
  std::vector<bool> paired(contours.rings.size());
  for (const ContourPair& pair : pairs) {
    for (const Side& side : pair.sides) paired[contours.ring_of[side.edge]] = true;
  }
  for (size_t i = 0; i < paired.size(); ++i) {
    const Contours::Ring& ring = contours.rings[i];
    const auto points = contours.polygon(ring);
    if (!paired[i] && !ring.hole) vectors.glue.push_back({{points.begin(), points.end()}, {}, ring.component});
  }
}

}  // namespace

std::vector<Point> Core::polyline() const {
  std::vector<Point> path;
  path.reserve(stations.size() + 1);
  for (const Station& station : stations) path.push_back(station.point());
  if (closed || path.size() == 1) path.push_back(path.front());
  std::vector<Point> kept;
  for (const uint32_t corner : corners_of(path, 1)) kept.push_back(path[corner]);
  return kept;
}

void chain_pairs(std::vector<ContourPair> pairs, double error, Vectors& vectors) {
  drop_stubs(pairs, vectors.contours, error);
  const Walks walks(vectors.contours, pairs, error);
  const auto chains = walks.chains();
  vectors.cores = parallel_collect<Core>(
      chains.size(), 1024, [&](size_t i, auto& out) { out.push_back(make_core(walks, chains[i], vectors.contours)); });
  std::vector<uint32_t> core_ends(2 * pairs.size(), kNoIndex);
  for (uint32_t i = 0; i < chains.size(); ++i) {
    if (vectors.cores[i].closed) continue;
    core_ends[chains[i].front() ^ 1U] = 2 * i;
    core_ends[chains[i].back()] = 2 * i + 1;
  }
  add_glue(walks, std::move(core_ends), error, vectors);
  add_unpaired_rings(pairs, vectors);
}

}  // namespace linewise
