// Each edge of the stencil looks straight ahead and behind for an edge of the sheet that faces the same way. The pose
// that brings them together is found by least squares, a few times over. A wider or thinner pen moves all edges
// outwards or inwards alike, so that is fitted with the pose.
#include "primitives/likeness/fitting.hpp"

#include <array>

namespace linewise {
namespace {

constexpr double kSlack = 0.025;     // How far an edge may be from its place at no cost, in sizes of the stencil,
constexpr double kLeastSlack = 0.5;  // and at least in pixels. At kLost times that it counts as missing.
constexpr double kLost = 2.5;
constexpr double kOutlineSlack = 0.014;  // Outlines round text are large, and differ little.
constexpr size_t kFewEdges = 24;
constexpr double kFirstShare = 0.66;       // Of those must be near their places, or the look ends there.
constexpr double kOverwritten = 0.6;       // What an edge counts for where lettering hides it.
constexpr double kLetteringWeight = 0.12;  // What ink in a row of lettering counts for against the stencil,
constexpr double kBesideWeight = 0.5;      // and ink that is near its body but outside.
// Shares of its fit that a stencil loses.
constexpr double kPartMissing = 0.3;   // A whole part of it is missing.
constexpr double kRunningOn = 0.45;    // All strokes run on that should stop.
constexpr double kAllLettering = 0.3;  // It lies wholly in a row of lettering.
constexpr double kStretching = 0.03;   // It is stretched, so that a class that fits as it is goes first.
// Any symbol may be drawn a little longer or shorter than its picture, by this factor at most.
constexpr double kMostDistorted = 1.25;
constexpr double kUnnoticed = 0.04;  // So much of a change in its proportions is free.
constexpr double kDistorting = 0.5;  // The share of its fit that it loses, for the share that it changes beyond that.
constexpr double kSmallestPliable = 16;  // Pixels of its size. A smaller one that gave way would fit too much.

/// Least squares for the changes of a pose, each in the pixels that it moves the stencil's rim by.
class PoseChange {
 public:
  enum Kind : uint8_t { X, Y, Scale, Turn, Swell, Stretch, Kinds };
  using Vector = std::array<double, Kinds>;

  /// An edge is `off` pixels from where it should be, and each change moves it by so much.
  void add(const Vector& effects, double off, double weight) {
    for (size_t i = 0; i < Kinds; ++i) {
      for (size_t k = 0; k < Kinds; ++k) products_[i][k] += weight * effects[i] * effects[k];
      wanted_[i] += weight * effects[i] * off;
    }
    weight_ += weight;
  }

  /// By Gauss and Seidel. What the edges leave open stays as it is.
  Vector solved() const {
    constexpr int kSweeps = 5;
    constexpr double kDamping = 0.01;
    Vector change{};
    for (size_t step = 0; weight_ > 0 && step < size_t{kSweeps} * Kinds; ++step) {
      const size_t i = step % Kinds;
      double rest = wanted_[i];
      for (size_t k = 0; k < Kinds; ++k) rest -= k == i ? 0 : products_[i][k] * change[k];
      change[i] = rest / (products_[i][i] + kDamping * weight_);
    }
    return change;
  }

 private:
  std::array<Vector, Kinds> products_{};
  Vector wanted_{};
  double weight_ = 0;
};

/// A stencil as it lies on a sheet.
class Overlay {
 public:
  Overlay(const DirectedInk& ink, const Stencil& stencil, const Pose& pose)
      : ink_(ink),
        stencil_(stencil),
        pose_(pose),
        ahead_(unit_at(pose.turn)),
        pliable_(stencil.stretches || stencil.size * pose.scale >= kSmallestPliable) {}

  const Pose& pose() const { return pose_; }
  double slack() const {
    return std::max(kLeastSlack, (stencil_.stretches ? kOutlineSlack : kSlack) * stencil_.size * pose_.scale);
  }

  /// Moves towards the edges within reach of the first so many of its own. It stays where it is, and gives false, if
  /// fewer than the `least` share of those have one.
  bool settle(size_t count, double reach, double least) {
    const auto some = std::span(stencil_.borders).first(std::min(count, stencil_.borders.size()));
    double spare = 0;
    for (const Stencil::Border& own : some) spare += (1 - least) * own.weight;
    const double rim = std::max(stencil_.size * pose_.scale / 2, 1.0);
    PoseChange fit;
    for (const Stencil::Border& own : some) {
      const Edge edge = placed(own);
      const std::optional<double> off = ink_.edges().ahead_of(edge, reach);
      spare -= off ? 0 : own.weight;
      if (spare < 0) return false;
      if (!off) continue;
      const Point arm = (edge.at - pose_.at) / rim;
      const double in_band = pliable_ ? stencil_.stretched(own.edge.at.x, 2) - own.edge.at.x : 0;
      fit.add({edge.out.x, edge.out.y, dot(arm, edge.out), cross(arm, edge.out), 1,
               dot(ahead_, edge.out) * in_band * pose_.scale / rim},
              *off, own.weight / (1 + 4 * *off * *off / (reach * reach)));
    }
    const PoseChange::Vector change = fit.solved();
    // No pen is thinner than nothing, nor much wider than both the sheet's and the picture's.
    const double own_pen = stencil_.pen * pose_.scale;
    pose_.swell = std::clamp(pose_.swell + change[PoseChange::Swell], -0.3 * own_pen - 0.2,
                             0.6 + std::max(0.0, 1.5 * ink_.pen() - own_pen) / 2);
    pose_.at = pose_.at + Point{change[PoseChange::X], change[PoseChange::Y]};
    pose_.scale *= std::exp(change[PoseChange::Scale] / rim);
    pose_.turn += change[PoseChange::Turn] / rim;
    pose_.stretch = std::max(0.1, pose_.stretch + change[PoseChange::Stretch] / rim);
    if (!stencil_.stretches) pose_.stretch = std::clamp(pose_.stretch, 1 / kMostDistorted, kMostDistorted);
    ahead_ = unit_at(pose_.turn);
    return true;
  }

  Edge placed(const Stencil::Border& own) const {
    const Point facing = stencil_.facing(own.edge, pose_.stretch);
    const Point out = ahead_ * facing.x - left_of(ahead_) * (pose_.mirrored ? -facing.y : facing.y);
    return {stencil_.placed(own.edge.at, pose_, ahead_) + out * pose_.swell, out};
  }

  /// How well the sheet has an edge, 0 to 1.
  double credit(const Edge& edge) const {
    const std::optional<double> off = ink_.edges().ahead_of(edge, kLost * slack());
    const double seen = off ? std::clamp((kLost - std::abs(*off) / slack()) / (kLost - 1), 0.0, 1.0) : 0;
    const bool hidden = seen < kOverwritten && ink_.is_lettering(edge.at) && ink_.is_ink(edge.at + edge.out / 2) &&
                        ink_.is_ink(edge.at - edge.out);
    return hidden ? kOverwritten : seen;
  }

  /// Calls `visit(place, weight)` for each pixel of the edges in and around the body that the stencil does not have.
  template <class Visit>
  void each_extra(const Visit& visit) const {
    const Stencil::Surroundings& map = stencil_.surroundings;
    const Point across = Point{double(map.width), double(map.height)} / map.per_pixel;
    Box window;
    for (const Point corner : {Point{}, Point{across.x, 0}, across, Point{0, across.y}})
      window.add(stencil_.placed(map.origin + corner, pose_, ahead_));
    ink_.edges().each_in(window, [&](const Edge& edge) {
      const Stencil::Surroundings::Spot spot = spot_at(edge.at);
      if (!spot.counts || std::abs(spot.gap) * pose_.scale * std::min(1.0, pose_.stretch) <= allowed()) return;
      const bool lettered = ink_.is_lettering(edge.at);
      if (stencil_.stretches && (lettered || !spot.in_body)) return;
      visit(edge.at, lettered ? kLetteringWeight : spot.in_body ? 1 : kBesideWeight);
    });
  }

  Fitting judged(double least) const {
    struct Tally {
      double found = 0;
      double all = 0;
    };
    Tally whole;
    std::array<Tally, Stencil::kParts> parts{};
    Tally leads;
    double lettered = 0;
    for (const Stencil::Border& own : stencil_.borders) {
      const Edge edge = placed(own);
      const double found = own.weight * credit(edge);
      whole = {whole.found + found, whole.all + own.weight};
      if (own.part) parts[*own.part] = {parts[*own.part].found + found, parts[*own.part].all + own.weight};
      if (own.of_lead && !stencil_.stretches) leads = {leads.found + found / own.weight, leads.all + 1};
      lettered += ink_.is_lettering(edge.at) ? own.weight : 0;
    }
    double worst = leads.all > 0 ? 1 - leads.found / leads.all : 0;
    for (const Tally& part : parts) worst = std::max(worst, part.all > 0 ? 1 - part.found / part.all : 0);
    Fitting fitting{&stencil_, pose_, whole.found / whole.all, 0, 0};
    fitting.fit = fitting.present * (1 - kPartMissing * worst * worst) * stencil_.trust *
                  (lettered > 0.6 * whole.all && !leaves_lettering() ? 1 - kAllLettering : 1) * proportion();
    if (fitting.fit >= least) fitting.fit *= stopping();
    if (fitting.fit < least) return fitting;
    double extra = 0;
    each_extra([&](Point, double weight) { extra += weight; });
    const double length = whole.all * std::sqrt(pose_.stretch) * pose_.scale;
    fitting.explained = length / (length + extra);
    fitting.fit *= fitting.explained;
    return fitting;
  }

 private:
  /// What is left of the fit for being stretched.
  double proportion() const {
    const double change = std::abs(std::log(pose_.stretch));
    if (stencil_.stretches) return change > 0.1 ? 1 - kStretching : 1;
    return 1 - kDistorting * std::max(0.0, change - kUnnoticed);
  }

  /// How far from the stencil's ink an edge may be and still be its own.
  double allowed() const { return 1.5 * slack() + 0.6 + std::abs(pose_.swell); }

  Stencil::Surroundings::Spot spot_at(Point place) const {
    const Point off = (place - pose_.at) / pose_.scale;
    const double down = -dot(off, left_of(ahead_));
    return stencil_.surroundings.at(
        {stencil_.unstretched(dot(off, ahead_), pose_.stretch), pose_.mirrored ? -down : down});
  }

  bool is_on_stroke(Point p, Point along) const {
    const Point aside = left_of(along) * 0.7;
    return ink_.is_ink(p) || ink_.is_ink(p + aside) || ink_.is_ink(p - aside);
  }

  /// Whether unbroken ink that is neither the stencil's nor lettering leads away from a place.
  bool runs_on(Point from, double direction) const {
    constexpr double kFarEnough = 0.2;  // In sizes of the stencil.
    const double length = std::max(kFarEnough * stencil_.size * pose_.scale, 3 * allowed()) + ink_.pen();
    const Point along = unit_at(direction);
    const Point last = from + along * length;
    if (ink_.is_lettering(last) || spot_at(last).gap * pose_.scale <= allowed()) return false;
    for (int step = int(length); step > 0; --step) {
      if (!is_on_stroke(from + along * step, along)) return false;
    }
    return true;
  }

  /// Whether one of its leads goes on unbroken, well out of any lettering. No letter's stroke does.
  bool leaves_lettering() const {
    return std::any_of(stencil_.ports.begin(), stencil_.ports.end(), [&](const Stencil::End& port) {
      const Point from = stencil_.placed(port.at, pose_, ahead_);
      const Point along = unit_at(stencil_.placed(port.direction, pose_));
      const double size = stencil_.size * pose_.scale;
      int outside = 0;
      for (int step = 1; step < 3 * size && outside < size / 3 && is_on_stroke(from + along * step, along); ++step)
        outside += int(!ink_.is_lettering(from + along * step));
      return outside >= size / 3;
    });
  }

  /// What is left of the fit for the strokes that go on, where they should stop or turn.
  double stopping() const {
    constexpr int kFan = 7;  // Directions on either side of straight on.
    size_t running = 0;
    for (const Stencil::Stop& stop : stencil_.stops) {
      const Point tip = stencil_.placed(stop.at, pose_, ahead_);
      const double direction = stencil_.placed(stop.direction, pose_);
      bool runs = runs_on(tip, direction);
      for (int i = -kFan; stop.free && !runs && i <= kFan; ++i) runs = runs_on(tip, direction + i * 15 * kDegree);
      running += size_t(runs);
    }
    const size_t count = stencil_.stops.size();
    // Any of an open stencil's strokes may be a lead.
    if (stencil_.open) return count > 2 && running == count ? 1 - kRunningOn / 2 : 1;
    return count == 0 ? 1 : 1 - kRunningOn * std::sqrt(double(running) / double(count));
  }

  const DirectedInk& ink_;
  const Stencil& stencil_;
  Pose pose_;
  Point ahead_;
  bool pliable_;
};

}  // namespace

std::optional<Fitting> fit_nearby(const DirectedInk& ink, const Stencil& stencil, const Pose& start, double least) {
  constexpr double kUnsure = 0.12;            // How far out the start may be, in sizes of the stencil.
  constexpr double kMostDrift = 1.12;         // Of the scale. The search has other starts beyond that,
  constexpr double kMostTurn = 10 * kDegree;  // and beyond this.
  Overlay overlay(ink, stencil, start);
  const double near = kLost * overlay.slack();
  const double far = std::max(2.5, kUnsure * stencil.size * start.scale);
  if (!overlay.settle(kFewEdges, far, kFirstShare) || !overlay.settle(kFewEdges, (far + near) / 2, kFirstShare) ||
      !overlay.settle(2 * kFewEdges, near, kFirstShare))
    return std::nullopt;
  const Pose& pose = overlay.pose();
  if (std::max(pose.scale / start.scale, start.scale / pose.scale) > kMostDrift ||
      std::abs(pose.turn - start.turn) > kMostTurn)
    return std::nullopt;
  overlay.settle(stencil.borders.size(), near, 0);
  const Fitting fitting = overlay.judged(least);
  return fitting.fit < least ? std::nullopt : std::optional(fitting);
}

Comparison compare(const DirectedInk& ink, const Fitting& fitting) {
  const Overlay overlay(ink, *fitting.stencil, fitting.pose);
  Comparison all;
  for (const Stencil::Border& own : fitting.stencil->borders) {
    const Edge edge = overlay.placed(own);
    (overlay.credit(edge) >= 0.5 ? all.matched : all.missing).push_back(edge.at - edge.out);
  }
  overlay.each_extra([&](Point place, double weight) {
    if (weight > kLetteringWeight) all.extra.push_back(place);
  });
  return all;
}

}  // namespace linewise
