#include "primitives/likeness/rivalry.hpp"

#include <map>

#include "primitives/geometry/spatial_index.hpp"
#include "primitives/masks/morphology.hpp"

namespace linewise {
namespace {

constexpr double kVoting = 0.8;      // The fit from which one has a vote,
constexpr double kClaiming = 0.62;   // and from which it keeps others off its ink.
constexpr double kSameScale = 0.09;  // As a logarithm.
constexpr double kOthersVote = 0.3;  // Against a picture's own, as the pictures need not have one scale.
constexpr double kOddScale = 0.25;   // The share of its fit that one loses at a scale that has no votes.
constexpr double kUpright = 1.1;     // Of two that fit alike, the one wins that stands as it was taught.
constexpr double kTaken = 0.45;      // The share of its body that a better one must have for it to be outdone.

double size_of(const Fitting& fitting) { return fitting.stencil->size * fitting.pose.scale; }

/// A picture that has more ink wins over one that is a part of it, unless it fits much worse.
double worth(const Standing& standing) {
  double length = 0;
  for (const Stencil::Mark& mark : standing.fitting.stencil->marks) length += mark.of_body ? mark.weight : 0;
  const Pose& pose = standing.fitting.pose;
  const bool upright = !pose.mirrored && turn_between(pose.turn, 0) < 10 * kDegree;
  return std::pow(standing.fit, 4) * length * pose.scale * std::sqrt(pose.stretch) * (upright ? kUpright : 1);
}

void settle_claims(std::vector<Standing>& standings, const Bitmap& ink) {
  std::vector<std::pair<double, Standing>> ranked;
  ranked.reserve(standings.size());
  for (const Standing& own : standings) ranked.emplace_back(worth(own), own);
  std::stable_sort(ranked.begin(), ranked.end(), [](auto& a, auto& b) { return a.first > b.first; });
  std::transform(ranked.begin(), ranked.end(), standings.begin(), [](auto& own) { return own.second; });
  Bitmap claimed(ink.width(), ink.height());
  // Those that are too poor to claim come last, so that all claims count against them.
  std::stable_partition(standings.begin(), standings.end(), [](const Standing& own) { return own.fit >= kClaiming; });
  for (Standing& own : standings) {
    const Stencil& stencil = *own.fitting.stencil;
    std::vector<Point> body;
    for (const Stencil::Mark& mark : stencil.marks) {
      if (mark.of_body) body.push_back(stencil.placed(mark.at, own.fitting.pose));
    }
    const auto taken = std::count_if(body.begin(), body.end(), [&](Point p) { return claimed.at(p); });
    own.outdone = double(taken) > kTaken * double(body.size());
    if (own.outdone || own.fit < kClaiming) continue;
    for (const Point p : body) paint_shape(claimed, Shape::point(p), std::max(5.0, 0.12 * size_of(own.fitting)));
  }
}

/// An outline round text has any size, and the scale of a cut from the sheet is not against a taught picture.
bool tells_scale(const Stencil& stencil) { return !stencil.stretches && stencil.trust == 1; }

/// The scales of the sure ones, by picture.
class Ballot {
 public:
  explicit Ballot(const std::vector<Standing>& standings) {
    for (const Standing& own : standings) {
      if (own.outdone || own.fit < kVoting || !tells_scale(*own.fitting.stencil)) continue;
      // A simple shape turns up by chance, and so a near miss says little.
      const double weight = std::pow((own.fit - kVoting) / (1 - kVoting), 2);
      const int bin = bin_of(own.fitting.pose.scale);
      for (int i = std::max(0, bin - kSpread); i <= std::min(kBins - 1, bin + kSpread); ++i) {
        const double share = weight * std::min(1.0, 1.5 - 1.5 * std::abs(i - bin) / (kSpread + 1.0));
        by_picture_[own.fitting.stencil->name][i] += share;
        all_[i] += share;
      }
    }
  }

  /// For a scale, against those for the best: 0 to 1.
  double support(const Fitting& own) const {
    const Votes votes = votes_for(own.stencil->name);
    const double most = *std::max_element(votes.begin(), votes.end());
    // A few sure ones make a second scale as good as the first.
    constexpr double kEnough = 4;
    return most == 0 || !tells_scale(*own.stencil)
               ? 1
               : std::min(1.0, votes[bin_of(own.pose.scale)] / std::min(most, std::max(kEnough, most / 3)));
  }

  std::optional<double> best(const std::string& picture) const {
    const Votes votes = votes_for(picture);
    const auto* const most = std::max_element(votes.begin(), votes.end());
    const int from_middle = int(most - votes.begin()) - kBins / 2;
    return *most > 0 ? std::optional(std::exp(from_middle * kBin)) : std::nullopt;
  }

 private:
  static constexpr int kBins = 201;
  static constexpr double kBin = 0.025;
  static constexpr int kSpread = int(kSameScale / kBin) + 1;
  using Votes = std::array<double, kBins>;

  static int bin_of(double scale) {
    return std::clamp(int(std::lround(std::log(scale) / kBin)) + kBins / 2, 0, kBins - 1);
  }

  Votes votes_for(const std::string& picture) const {
    const auto own = by_picture_.find(picture);
    Votes votes = own == by_picture_.end() ? Votes{} : own->second;
    // The others together count for no more than a few of its own.
    const double most = std::max(1.0, *std::max_element(all_.begin(), all_.end()));
    for (int i = 0; i < kBins; ++i) votes[i] += all_[i] * std::min(kOthersVote, 1 / most);
    return votes;
  }

  std::map<std::string, Votes> by_picture_;
  Votes all_{};
};

}  // namespace

void drop_repeats(std::vector<Fitting>& fittings) {
  std::stable_sort(fittings.begin(), fittings.end(), [](auto& a, auto& b) { return a.fit > b.fit; });
  SpatialIndex index;
  std::vector<Fitting> kept;
  for (const Fitting& own : fittings) {
    const Box place{own.pose.at, own.pose.at};
    const std::vector<uint32_t> near = index.find(place.grown(0.25 * size_of(own)));
    if (std::any_of(near.begin(), near.end(), [&](uint32_t other) {
          return kept[other].stencil == own.stencil &&
                 std::abs(std::log(kept[other].pose.scale / own.pose.scale)) < 2 * kSameScale;
        }))
      continue;
    index.insert(place, uint32_t(kept.size()));
    kept.push_back(own);
  }
  fittings = std::move(kept);
}

std::vector<Standing> standings_of(const std::vector<Fitting>& fittings, const Bitmap& ink) {
  std::vector<Standing> standings;
  standings.reserve(fittings.size());
  for (const Fitting& own : fittings) standings.push_back({own, own.fit});
  settle_claims(standings, ink);
  const Ballot ballot(standings);
  for (Standing& own : standings) own.fit *= 1 - kOddScale * (1 - ballot.support(own.fitting));
  settle_claims(standings, ink);
  return standings;
}

std::optional<double> voted_scale(const std::vector<Standing>& standings, const std::string& picture) {
  return Ballot(standings).best(picture);
}

}  // namespace linewise
