// Matching is an edit distance to the pattern's endless repetition. Beside one for one, three lengths may stand for one
// (a dash is broken, or a speck lies in a gap), and one for three (a gap is filled, or a dot is lost). Those are cheap
// if the sum is kept, as they only explain lost or surplus ink.
#include "primitives/detectors/patterns.hpp"

#include <numeric>

#include "primitives/geometry/point.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr double kDamage = 0.45;
constexpr size_t kLongestPattern = 12;
constexpr size_t kMostMatched = 400;

/// The cost for each length of the run.
double distance_at(std::span<const double> run, std::span<const double> pattern, double scale) {
  const size_t n = run.size();
  const size_t m = pattern.size();
  // Small lengths are known only roughly, and gaps vary more from one plotter to another than dashes do.
  const double blur = 0.12 * scale * *std::max_element(pattern.begin(), pattern.end());
  const auto differ = [&](double seen, double meant, size_t first, size_t end) {
    const double off = std::log((seen + blur) / (scale * meant + blur));
    const bool cut_short = off < 0 && (first == 0 || end == n);
    return cut_short ? -0.04 * off : std::min(1.5, std::abs(off)) * (first % 2 == 0 ? 1 : 0.5);
  };
  // By how much of the run has been matched, and the place in the pattern that comes next.
  std::vector<double> least((n + 1) * m, kInfinity);
  for (size_t y = 0; y < m; y += 2) least[y] = 0;
  for (size_t x = 0; x < n; ++x) {
    for (size_t y = x % 2; y < m; y += 2) {
      const auto relax = [&](size_t taken, size_t used, double cost) {
        double& cell = least[(x + taken) * m + (y + used) % m];
        cell = std::min(cell, least[x * m + y] + cost);
      };
      relax(1, 1, differ(run[x], pattern[y], x, x + 1));
      relax(1, 3, kDamage + differ(run[x], pattern[y] + pattern[(y + 1) % m] + pattern[(y + 2) % m], x, x + 1));
      if (x + 3 > n) continue;
      const double whole = run[x] + run[x + 1] + run[x + 2];
      relax(3, 1, kDamage + 4 * run[x + 1] / whole + differ(whole, pattern[y], x, x + 3));
    }
  }
  return *std::min_element(least.end() - static_cast<std::ptrdiff_t>(m), least.end()) / std::max(1.0, double(n) - 2);
}

bool is_sound(std::span<const double> lengths) {
  return !lengths.empty() && std::all_of(lengths.begin(), lengths.end(), [](double length) { return length >= 0; }) &&
         *std::max_element(lengths.begin(), lengths.end()) > 0;
}

}  // namespace

double pattern_fit(std::span<const double> run, std::span<const double> pattern) {
  if (!is_sound(run) || !is_sound(pattern) || pattern.size() % 2 != 0 || pattern.size() > 2 * kLongestPattern) return 0;
  run = run.first(std::min(run.size(), kMostMatched));
  const double match = *std::max_element(run.begin(), run.end()) / *std::max_element(pattern.begin(), pattern.end());
  double least = kInfinity;
  for (int step = -20; step <= 10; ++step)
    least = std::min(least, distance_at(run, pattern, match * std::pow(1.07, step)));
  return std::exp(-2 * least);
}

// Each stretch of the run proposes itself, and so does the median over all its repetitions.
std::vector<double> infer_pattern(std::span<const double> run) {
  if (run.size() < 3 || !is_sound(run)) return {};
  run = run.first(std::min(run.size(), kMostMatched));
  const std::span<const double> whole = run.size() >= 5 ? run.subspan(2, run.size() - 3) : run;
  std::pair<double, std::vector<double>> best(kInfinity, {});
  const auto propose = [&](std::vector<double> pattern) {
    const double cost = distance_at(run, pattern, 1) + 0.015 * double(pattern.size());
    if (cost < best.first) best = {cost, std::move(pattern)};
  };
  for (size_t m = 2; m <= std::min(kLongestPattern, run.size() - 1); m += 2) {
    for (size_t first = 0; first + m <= std::min<size_t>(run.size(), 60); first += 2)
      propose({run.begin() + static_cast<std::ptrdiff_t>(first), run.begin() + static_cast<std::ptrdiff_t>(first + m)});
    std::vector<std::vector<double>> columns(m);
    for (size_t i = 0; i < whole.size(); ++i) columns[i % m].push_back(whole[i]);
    if (columns.back().empty()) continue;
    std::vector<double> typical;
    typical.reserve(m);
    for (std::vector<double>& column : columns) typical.push_back(median(column));
    propose(std::move(typical));
  }
  std::vector<double>& pattern = best.second;
  size_t longest = 0;
  for (size_t i = 0; i < pattern.size(); i += 2) longest = pattern[i] > pattern[longest] ? i : longest;
  std::rotate(pattern.begin(), pattern.begin() + static_cast<std::ptrdiff_t>(longest), pattern.end());
  return pattern;
}

}  // namespace linewise
