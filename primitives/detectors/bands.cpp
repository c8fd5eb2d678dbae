#include "primitives/detectors/bands.hpp"

#include <array>

#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr int kSamplesInWidth = 6;
constexpr int kModel = 3 * kSamplesInWidth;
constexpr int kSlack = kSamplesInWidth / 2;

struct Section {
  double fit = -1;   ///< The best correlation with paper, band, paper, each a width broad.
  double verge = 0;  ///< How much darker the band is there than the darker of its sides.
};

Section section_at(const Sheet& sheet, Point at, Point ahead, double width) {
  std::array<double, kModel + 2 * kSlack> profile{};
  for (size_t i = 0; i < profile.size(); ++i) {
    const Point p = at + left_of(ahead) * ((double(i) + 0.5 - profile.size() / 2.0) * width / kSamplesInWidth);
    for (const double along : {-0.25, 0.0, 0.25}) profile[i] += sheet.darkness(p + ahead * (along * width));
  }
  Section best;
  for (int shift = 0; shift <= 2 * kSlack; ++shift) {
    std::array<double, 3> thirds{};
    double squares = 0;
    for (int i = 0; i < kModel; ++i) {
      const double value = profile[shift + i];
      thirds[i / kSamplesInWidth] += value;
      squares += value * value;
    }
    const double sum = thirds[0] + thirds[1] + thirds[2];
    const double fit = (thirds[1] - sum / 3) / std::sqrt((squares - sum * sum / kModel + 1e-3) * kModel * 2 / 9);
    if (fit > best.fit) best = {fit, thirds[1] - std::max(thirds[0], thirds[2])};
  }
  return best;
}

}  // namespace

BandFit fit_band(const Sheet& sheet, const Shape& path, double width) {
  constexpr double kMostSteps = 1e6;
  constexpr double kBroken = 0.55;
  const Box inner = Box{{0, 0}, {double(sheet.ink.width()), double(sheet.ink.height())}}.grown(-width);
  const double step = std::max(1.0, width / 4);
  std::vector<Point> places;
  std::vector<double> fits;
  std::vector<double> verges;
  path.each_edge([&](const Segment& edge) {
    const int count = static_cast<int>(std::min(std::ceil(edge.length() / step), kMostSteps));
    for (int i = 0; i < count; ++i) {
      const Point p = edge.at((i + 0.5) / count);
      if (!inner.holds(p)) continue;
      places.push_back(p);
      const Section section = section_at(sheet, p, unit(edge.b - edge.a), width);
      fits.push_back(section.fit);
      verges.push_back(section.verge);
    }
  });
  if (fits.empty()) return {};
  BandFit found{median(fits)};
  const double least = kBroken * median(verges);
  for (size_t from = 0, to = 0; from < fits.size(); from = ++to) {
    while (to < fits.size() && verges[to] < least) ++to;
    if (to > from && distance(places[from], places[to - 1]) + step >= width / 2)
      found.breaks.push_back(Shape::path({places.begin() + long(from), places.begin() + long(to)}));
  }
  return found;
}

}  // namespace linewise
