#include "primitives/detectors/ridge_track.hpp"

#include <random>

#include "primitives/support/statistics.hpp"

namespace linewise {

RidgeProbe::RidgeProbe(const Sheet& sheet, double width, const Box& place)
    : sheet_(sheet), width_(std::clamp(width, 1.0, 64.0)) {
  constexpr double kFaintest = 0.012;
  constexpr double kMargin = 4.5;  // Standard deviations.
  const Box box = place.grown(4 * step());
  std::minstd_rand random;
  const auto share = [&] { return double(random()) / std::minstd_rand::max(); };
  std::vector<double> means;
  for (int i = 0; i < 200; ++i) {
    const Point p{box.low.x + share() * box.width(), box.low.y + share() * box.height()};
    const Point ahead = unit_at(share() * kPi);
    double sum = 0;
    for (int k = 0; k < 14; ++k) sum += at(p + ahead * (k * step() / 14), ahead);
    means.push_back(std::abs(sum / 14));
  }
  least_ = std::max(kFaintest, kMargin * 1.48 * median(std::move(means)));
}

double RidgeProbe::at(Point p, Point ahead) const {
  const Box whole{{0, 0}, {double(sheet_.ink.width()), double(sheet_.ink.height())}};
  const Point aside = left_of(ahead);
  if (!whole.holds(p + aside * (width_ + 2)) || !whole.holds(p - aside * (width_ + 2))) return 0;
  const auto pair = [&](double off) {
    return (sheet_.darkness(p + aside * off) + sheet_.darkness(p - aside * off)) / 2;
  };
  return pair(width_ / 4) - pair(width_ + 1);
}

double RidgeProbe::along(Point from, Point to, double most) const {
  const Point ahead = unit(to - from);
  const int count = std::max(2, static_cast<int>(2 * distance(from, to) / width_));
  double sum = 0;
  for (int i = 0; i < count; ++i) sum += std::clamp(at(Segment{from, to}.at((i + 0.5) / count), ahead), -most, most);
  return sum / count;
}

Point RidgeProbe::centred(Point p, Point ahead, double reach) const {
  std::pair<double, double> best(-kInfinity, 0);
  const Point half = ahead * (step() / 4);
  for (int i = -4; i <= 4; ++i) {
    const Point q = p + left_of(ahead) * (i * reach / 4);
    best = std::max(best, {along(q - half, q + half, 1) - 1e-6 * std::abs(i), i * reach / 4});
  }
  return p + left_of(ahead) * best.second;
}

double RidgeProbe::width_at(Point p, Point ahead) const {
  std::vector<double> profile;
  for (int i = -8; i <= 8; ++i) {
    double& sum = profile.emplace_back();
    for (int k = -5; k <= 5; ++k)
      sum += sheet_.darkness(p + left_of(ahead) * (i * width_ / 5) + ahead * (k * width_ / 2));
  }
  const double paper = (profile.front() + profile.back()) / 2;
  double total = 0;
  for (const double level : profile) total += level - paper;
  return profile[8] > paper ? std::max(0.0, total) / (profile[8] - paper) * width_ / 5 : 0;
}

std::vector<RidgeTrack::Step> RidgeTrack::steps(double length) const {
  constexpr double kTurn = 2.5 * kDegree;
  std::vector<Step> found;
  for (int i = -10; i <= 10; ++i) {
    const double heading = heading_ + i * kTurn;
    const Point to = points.back() + unit_at(heading) * length;
    const double mean = probe_.along(points.back(), to, 1.5 * strength_);
    if (mean < std::max(0.6 * probe_.least(), 0.4 * strength_) ||
        probe_.along(Segment{points.back(), to}.at(0.65), to, 1.5 * strength_) < 0.35 * strength_) {
      continue;
    }
    found.push_back({heading, to, mean / strength_ - 0.002 * i * i});
  }
  return found;
}

void RidgeTrack::take(const Step& step) {
  const Point to = probe_.centred(step.to, unit_at(step.heading), probe_.width() / 4);
  const double mean = probe_.along(points.back(), to, 1.5 * strength_);
  heading_ = angle_of(to - points.back());
  strength_ = std::max(probe_.least(), 0.75 * strength_ + 0.25 * mean);
  certainty += std::clamp(1 - 0.5 * probe_.least() / std::max(mean, 1e-9), 0.0, 1.0);
  points.push_back(to);
}

// The end is where the sum of evidence, less half the line's strength, is greatest.
void RidgeTrack::finish() {
  const Point ahead = unit_at(heading_);
  const double back = points.size() > 1 ? distance(points.back(), points[points.size() - 2]) - 1 : 0;
  std::pair<double, double> best(0, -back);
  double sum = 0;
  for (int i = 0; i < back + probe_.step(); ++i) {
    sum += std::min(probe_.at(points.back() + ahead * (i - back), ahead), strength_) - strength_ / 2;
    best = std::max(best, {sum, i - back});
  }
  const Point end = points.back() + ahead * best.second;
  if (points.size() > 1) points.pop_back();
  points.push_back(end);
}

bool RidgeTrack::must_stop(const Box& limits) const {
  constexpr size_t kMostSteps = 20'000;
  return points.size() > kMostSteps || !limits.holds(points.back()) ||
         (points.size() > 4 && distance(points.front(), points.back()) < probe_.step());
}

}  // namespace linewise
