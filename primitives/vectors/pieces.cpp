// The cuts are chosen by dynamic programming over the corners of the core's polyline: a piece costs its squared
// error plus a fixed price, which is higher for an arc. Each cut is then slid to the best station between its
// neighbours, since the point where a line runs smoothly into an arc is no corner.
#include "primitives/vectors/pieces.hpp"

#include "primitives/geometry/polyline.hpp"

namespace linewise {
namespace {

class Splitter {
 public:
  explicit Splitter(const Core& core) : width_(core.width), scatter_(scatter_allowed(core.width)) {
    sums_.reserve(core.stations.size() + 1);
    points_.reserve(core.stations.size());
    sums_.emplace_back(core.stations[core.stations.size() / 2].point());
    for (const Station& station : core.stations) {
      points_.push_back(station.point());
      sums_.push_back(sums_.back());
      sums_.back().add(station.point());
    }
  }

  struct Choice {
    Fit fit;
    double cost = 0;
  };

  /// The better of line and arc for the stations `first` to `last`, both included.
  Choice best(uint32_t first, uint32_t last) const {
    const Moments moments = sums_[last + 1] - sums_[first];
    const double price = 12 * scatter_ * scatter_;
    const Fit line = moments.line();
    // Pixel steps make a long straight line wander a little, which an arc or a cut could always lessen.
    const double wander = 0.25 * scatter_ * scatter_ * moments.count();
    const Choice straight{line, std::max(line.squared_error, wander) + price};
    if (line.squared_error <= wander + 0.5 * price || moments.count() < 5) return straight;
    const auto arc = moments.circle();
    if (!arc || arc->course.radius < width_) return straight;
    const Choice bent{*arc, std::max(arc->squared_error, wander) + 1.5 * price};
    return bent.cost < straight.cost ? bent : straight;
  }

  std::vector<uint32_t> cuts() const {
    std::vector<uint32_t> corners = corners_of(points_, 1.5 * scatter_);
    if (corners.size() <= 2) return corners;
    std::vector<double> cost(corners.size(), kInfinity);
    std::vector<size_t> before(corners.size());
    cost[0] = 0;
    for (size_t j = 1; j < corners.size(); ++j) {
      for (size_t i = j; i-- > 0;) {
        const Choice choice = best(corners[i], corners[j]);
        if (i + 1 < j && choice.fit.squared_error > 2 * scatter_ * scatter_ * (corners[j] - corners[i] + 1)) break;
        if (cost[i] + choice.cost >= cost[j]) continue;
        cost[j] = cost[i] + choice.cost;
        before[j] = i;
      }
    }
    std::vector<uint32_t> chosen{corners.back()};
    for (size_t j = corners.size() - 1; j > 0; j = before[j]) chosen.push_back(corners[before[j]]);
    std::reverse(chosen.begin(), chosen.end());
    for (size_t i = 1; i + 1 < chosen.size(); ++i) chosen[i] = slid(chosen[i - 1], chosen[i], chosen[i + 1]);
    return chosen;
  }

  double length(uint32_t first, uint32_t last, const Course& course) const {
    return course.round() ? path_length(std::span(points_).subspan(first, last - first + 1))
                          : distance(points_[first], points_[last]);
  }

 private:
  uint32_t slid(uint32_t first, uint32_t cut, uint32_t last) const {
    const auto error = [&](uint32_t at) {
      return best(first, at).fit.squared_error + best(at, last).fit.squared_error;
    };
    double least = error(cut);
    for (uint32_t step = 8; step > 0; step /= 2) {
      for (const uint32_t trial : {cut - step, cut + step}) {
        if (trial <= first || trial >= last) continue;
        if (const double found = error(trial); found < least) {
          least = found;
          cut = trial;
        }
      }
    }
    return cut;
  }

  double width_;
  double scatter_;
  std::vector<Point> points_;
  std::vector<Moments> sums_;  ///< Of the stations before each index.
};

}  // namespace

void split_core(const Core& core, uint32_t index, std::vector<Piece>& out) {
  if (core.stations.size() < 2) return;
  const Splitter splitter(core);
  const std::vector<uint32_t> cuts = splitter.cuts();
  for (size_t i = 1; i < cuts.size(); ++i) {
    Piece piece{std::span(core.stations).subspan(cuts[i - 1], cuts[i] - cuts[i - 1] + 1),
                splitter.best(cuts[i - 1], cuts[i]).fit};
    for (const Station& station : piece.stations) piece.width += station.width / double(piece.stations.size());
    piece.length = splitter.length(cuts[i - 1], cuts[i], piece.fit.course);
    piece.core = index;
    out.push_back(piece);
  }
}

}  // namespace linewise
