#include "primitives/likeness/fitting.hpp"

#include <bit>

namespace linewise {
namespace {

constexpr double kFittedSize = 80;  // The most pixels that a stencil's size is on the level that it is fitted on.
constexpr double kSlack = 0.035;    // How far ink may be from its mark, in sizes of the stencil,
constexpr double kLeastSlack = 1;   // and at least in pixels.
constexpr size_t kFewMarks = 32;
constexpr double kBlotted = 0.6;           // What a mark counts for where other ink hides the way of its own.
constexpr double kLetteringWeight = 0.15;  // What ink in a row of lettering counts for against the stencil.
constexpr double kRunningOn = 0.35;        // The share of its fit that it loses if all strokes run on that should stop.
constexpr double kAllLettering = 0.7;      // The share that it keeps if it lies wholly in a row of lettering.
constexpr double kStretching = 0.97;       // And if it is stretched, so that a class that fits as it is goes first.

class Fitter {
 public:
  Fitter(const DirectedInk& ink, const Stencil& stencil, double scale)
      : stencil_(stencil),
        level_(ink.levels()[ink.level_for(stencil.size * scale, kFittedSize)]),
        slack_(std::max(kLeastSlack, kSlack * stencil.size * scale / level_.pixel)),
        pen_(std::max(1.0, ink.pen() / level_.pixel)) {
    // Ink on the very mark is a little better than ink within the slack, which leads the pose to the middle.
    for (int gap = 0; gap <= InkLevel::kReach; ++gap)
      credits_[gap] = std::clamp(2 - gap / slack_, 0.0, 1.0) * (1 - 0.08 * gap / slack_);
  }

  /// Of the first so many marks.
  double presence(const Pose& pose, size_t count) const {
    const Point ahead = unit_at(pose.turn);
    double found = 0;
    double all = 0;
    for (const Stencil::Mark& mark : std::span(stencil_.marks).first(std::min(count, stencil_.marks.size()))) {
      found += mark.weight * credit(mark, pose, ahead);
      all += mark.weight;
    }
    return found / all;
  }

  /// Steps are in pixels of the level, at the stencil's rim.
  double climb(Pose& pose, size_t count, double step, bool turning) const {
    const double rim = std::max(stencil_.extent.size() * pose.scale / 2, 1.0);
    const double move = step * level_.pixel;
    double best = presence(pose, count);
    const auto attempt = [&](const auto& change) {
      for (const double sign : {1.0, -1.0}) {
        Pose other = pose;
        change(other, sign * move);
        if (const double own = presence(other, count); own > best) return best = own, pose = other, true;
      }
      return false;
    };
    constexpr int kMostRounds = 4;
    for (int round = 0, moved = 1; moved > 0 && round < kMostRounds; ++round) {
      moved = int(attempt([](Pose& p, double by) { p.at.x += by; }));
      moved += int(attempt([](Pose& p, double by) { p.at.y += by; }));
      moved += int(attempt([&](Pose& p, double by) { p.scale *= std::exp(by / rim); }));
      if (turning) moved += int(attempt([&](Pose& p, double by) { p.turn += by / rim; }));
      if (stencil_.stretches) moved += int(attempt([&](Pose& p, double by) { p.stretch *= std::exp(by / rim); }));
    }
    return best;
  }

  /// What is left of the fit for the strokes that run on.
  double stopping(const Pose& pose) const {
    size_t running = 0;
    for (const Stencil::End& end : stencil_.ends) {
      const Point tip = stencil_.placed(end.at, pose) / level_.pixel;
      const double direction = stencil_.placed(end.direction, pose);
      const auto has_ink = [&](double beyond) {
        const Point p = tip + unit_at(direction) * beyond;
        return (level_.at(int(p.x), int(p.y)).ways[1] & 1U << way_of(direction)) != 0;
      };
      running += size_t(has_ink(slack_ + 2) && has_ink(2 * slack_ + 3) && has_ink(3 * slack_ + 4));
    }
    const size_t count = stencil_.ends.size();
    if (stencil_.open) return count > 2 && running == count ? 1 - kRunningOn / 2 : 1;
    return count == 0 ? 1 : 1 - kRunningOn * std::sqrt(double(running) / double(count));
  }

  /// Calls `visit(place, weight)` for each pixel of ink around the body that the stencil does not have.
  template <class Visit>
  void each_extra(const Pose& pose, const Visit& visit) const {
    const Stencil::Surroundings& map = stencil_.surroundings;
    const Point across = Point{double(map.width), double(map.height)} / map.per_pixel;
    Box window;
    for (const Point corner : {Point{}, Point{across.x, 0}, across, Point{0, across.y}})
      window.add(stencil_.placed(map.origin + corner, pose) / level_.pixel);
    const Point ahead = unit_at(pose.turn);
    const double per_own = level_.pixel / pose.scale;
    const double allowed = (slack_ + 0.5 + std::max(0.0, pen_ - stencil_.pen / per_own) / 2) * per_own;
    for (int y = std::max(0, int(window.low.y)); y < std::min(level_.ink.height(), int(window.high.y) + 1); ++y) {
      for (int x = std::max(0, int(window.low.x)); x < std::min(level_.ink.width(), int(window.high.x) + 1); ++x) {
        if (!level_.ink.at(x, y)) continue;
        const Point place = Point{x + 0.5, y + 0.5} * level_.pixel;
        const Point off = (place - pose.at) / pose.scale;
        const double down = -dot(off, left_of(ahead));
        if (map.at({stencil_.unstretched(dot(off, ahead), pose.stretch), pose.mirrored ? -down : down}) > allowed)
          visit(place, level_.lettering.at(x, y) ? kLetteringWeight : 1);
      }
    }
  }

  Fitting judged(const Pose& pose) const {
    const Point ahead = unit_at(pose.turn);
    double all = 0;
    double found = 0;
    double body = 0;
    double lettered = 0;
    for (const Stencil::Mark& mark : stencil_.marks) {
      all += mark.weight;
      found += mark.weight * std::min(1.0, credit(mark, pose, ahead) / 0.92);
      body += mark.of_body ? mark.weight : 0;
      lettered += level_.lettering.at(stencil_.placed(mark.at, pose, ahead) / level_.pixel) ? mark.weight : 0;
    }
    double extra = 0;
    each_extra(pose, [&](Point, double weight) { extra += weight / pen_; });
    const double length = std::max(body, all / 2) * std::sqrt(pose.stretch) * pose.scale / level_.pixel;
    Fitting fitting{&stencil_, pose, found / all, length / (length + extra)};
    fitting.fit = std::pow(fitting.present, 1.5) * fitting.explained * stopping(pose) * stencil_.trust *
                  (lettered > 0.8 * all ? kAllLettering : 1) * (std::abs(pose.stretch - 1) > 0.1 ? kStretching : 1);
    return fitting;
  }

  double credit(const Stencil::Mark& mark, const Pose& pose, Point ahead) const {
    const Point p = stencil_.placed(mark.at, pose, ahead) / level_.pixel;
    const InkLevel::Cell& cell = level_.at(int(p.x), int(p.y));
    if (cell.gap > InkLevel::kReach) return 0;
    if (!mark.direction) return credits_[cell.gap];
    const unsigned way = 1U << way_of(stencil_.placed(*mark.direction, pose));
    const double hidden = cell.gap == 0 && cell.ways[0] == 0 ? kBlotted : 0;
    for (int gap = cell.gap; gap <= InkLevel::kReach; ++gap) {
      if ((cell.ways[gap] & way) != 0) return std::max(hidden, credits_[gap]);
    }
    return hidden;
  }

 private:
  const Stencil& stencil_;
  const InkLevel& level_;
  double slack_;  ///< In the level's pixels, as the pen is.
  double pen_;
  std::array<double, InkLevel::kReach + 1> credits_{};
};

}  // namespace

std::optional<Fitting> fit_nearby(const DirectedInk& ink, const Stencil& stencil, const Pose& start, double least) {
  constexpr double kMostDrift = 1.15;  // Of the scale. The search has other starts beyond that.
  const Fitter fitter(ink, stencil, start.scale);
  Pose pose = start;
  const auto hopeless = [&](double present) { return std::pow(present + 0.1, 1.5) * fitter.stopping(pose) < least; };
  if (hopeless(fitter.climb(pose, kFewMarks, 2, false)) || hopeless(fitter.climb(pose, kFewMarks, 1, true)))
    return std::nullopt;
  if (fitter.judged(pose).fit < 0.85 * least) return std::nullopt;
  fitter.climb(pose, stencil.marks.size(), 0.6, true);
  const Fitting fitting = fitter.judged(pose);
  const bool drifted = std::max(pose.scale / start.scale, start.scale / pose.scale) > kMostDrift;
  return fitting.fit < least || drifted ? std::nullopt : std::optional(fitting);
}

Comparison compare(const DirectedInk& ink, const Fitting& fitting) {
  const Stencil& stencil = *fitting.stencil;
  const Fitter fitter(ink, stencil, fitting.pose.scale);
  Comparison all;
  for (const Stencil::Mark& mark : stencil.marks) {
    const bool there = fitter.credit(mark, fitting.pose, unit_at(fitting.pose.turn)) >= 0.5;
    (there ? all.matched : all.missing).push_back(stencil.placed(mark.at, fitting.pose));
  }
  fitter.each_extra(fitting.pose, [&](Point place, double weight) {
    if (weight == 1) all.extra.push_back(place);
  });
  return all;
}

}  // namespace linewise
