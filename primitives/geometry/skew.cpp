#include "primitives/geometry/skew.hpp"

namespace linewise {

double skew_of(const std::vector<Segment>& lines) {
  constexpr double kWindow = 0.6 * kDegree;
  std::vector<std::pair<double, double>> tilts;
  double total = 0;
  for (const Segment& line : lines) {
    total += line.length();
    const double tilt = std::remainder(angle_of(line.b - line.a), kPi / 2);
    if (std::abs(tilt) <= 10 * kDegree) tilts.emplace_back(tilt, line.length());
  }
  std::sort(tilts.begin(), tilts.end());
  std::pair<size_t, size_t> fullest;
  double most = 0;
  double held = 0;
  for (size_t first = 0, end = 0; end < tilts.size();) {
    for (held += tilts[end++].second; tilts[end - 1].first - tilts[first].first > kWindow;)
      held -= tilts[first++].second;
    if (held > most) fullest = {first, end};
    most = std::max(most, held);
  }
  // A line's direction is the surer the longer it is.
  double sum = 0;
  double weight = 0;
  for (size_t i = fullest.first; i < fullest.second; ++i) {
    sum += tilts[i].first * tilts[i].second * tilts[i].second;
    weight += tilts[i].second * tilts[i].second;
  }
  return most > total / 5 ? sum / weight : 0;
}

}  // namespace linewise
