#include "primitives/raster/unfit.hpp"

#include <bit>
#include <cmath>

#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr double kFewestJudged = 250'000;

/// How much the edges in a square run one way: 1 for parallel lines, and near 0 for grain. It is the coherence of the
/// structure tensor.
double grain_direction(const Bitmap& ink, int left, int top, int side) {
  double plumb = 0;
  double slanted = 0;
  double all = 0;
  for (int y = top; y < top + side; ++y) {
    for (int x = left; x < left + side; ++x) {
      const auto at = [&](int dx, int dy) { return ink.at(x + dx, y + dy) ? 1 : 0; };
      const int across = at(1, -1) + 2 * at(1, 0) + at(1, 1) - at(-1, -1) - 2 * at(-1, 0) - at(-1, 1);
      const int down = at(-1, 1) + 2 * at(0, 1) + at(1, 1) - at(-1, -1) - 2 * at(0, -1) - at(1, -1);
      plumb += across * across - down * down;
      slanted += 2 * across * down;
      all += across * across + down * down;
    }
  }
  return all > 0 ? std::hypot(plumb, slanted) / all : 0;
}

/// Lines may be as crowded as noise, as contours and hachures are, but they run side by side. `spacing` is the usual
/// distance from one stroke to the next along a row.
bool is_line_work(const Bitmap& ink, double spacing) {
  constexpr int kSquares = 16;          // Each way across the sheet.
  constexpr double kStrokes = 3;        // Across a square. With fewer, the edge of one blot would pass for a line.
  constexpr double kSmallest = 16;      // Pixels.
  constexpr double kOneWay = 0.35;      // A coherence that grain seldom has.
  constexpr double kLeastRuled = 0.25;  // The share of the squares that must have it.
  const int side = static_cast<int>(std::max(kSmallest, kStrokes * spacing));
  int ruled = 0;
  for (int i = 0; i < kSquares * kSquares; ++i) {
    const int left = (ink.width() - side) / (kSquares - 1) * (i % kSquares);
    const int top = (ink.height() - side) / (kSquares - 1) * (i / kSquares);
    ruled += grain_direction(ink, left, top, side) > kOneWay ? 1 : 0;
  }
  return ruled >= kLeastRuled * kSquares * kSquares;
}

}  // namespace

bool is_photograph(const GreyImage& grey) {
  constexpr int kSquare = 24;
  if (double(grey.width()) * grey.height() < kFewestJudged) return false;
  const int step = std::max(kSquare, static_cast<int>(std::sqrt(double(grey.width()) * grey.height() / 2000)));
  std::vector<int> grounds;
  for (int top = 0; top + kSquare <= grey.height(); top += step) {
    for (int left = 0; left + kSquare <= grey.width(); left += step) {
      std::vector<int> levels;
      for (int i = 0; i < kSquare * kSquare; i += 7) levels.push_back(grey.at(left + i % kSquare, top + i / kSquare));
      grounds.push_back(quantile(std::move(levels), 0.85));
    }
  }
  const int paper = quantile(grounds, 0.95);
  const auto share = [&](double low, double high) {
    return double(std::count_if(grounds.begin(), grounds.end(),
                                [&](int level) { return level >= low * paper && level < high * paper; })) /
           double(grounds.size());
  };
  return share(0.1, 0.6) > 0.25 && share(0.1, 0.35) > 0.04;
}

bool is_noise(const Bitmap& ink, const Runs& runs) {
  constexpr int kParts = 8;
  const double pixels = double(ink.width()) * ink.height();
  if (pixels < kFewestJudged) return false;
  std::vector<double> crowding(size_t{kParts} * kParts);
  for (size_t i = 0; i < runs.all().size(); i += 7) {
    const PixelRun& run = runs.all()[i];
    crowding[run.y * kParts / ink.height() * kParts + run.begin * kParts / ink.width()] += 7 * kParts * kParts / pixels;
  }
  double all = 0;
  double crumbs = 0;
  for (const Component& component : runs.components()) {
    all += component.area;
    crumbs += component.box.size() < 12 ? component.area : 0;
  }
  const double least = quantile(crowding, 0.1);
  const bool mottled = all > 0.25 * pixels && least > 0.01 && least > 0.8 * quantile(crowding, 0.9);
  if (runs.components().size() > 3000 && crumbs > 0.97 * all) return true;
  return (mottled || quantile(crowding, 0.25) > 0.06) && !is_line_work(ink, 1 / quantile(crowding, 0.5));
}

bool is_all_dark(const Bitmap& ink) {
  constexpr double kLeastPaper = 0.02;
  const double pixels = double(ink.width()) * ink.height();
  double paper = 0;
  for (int y = 0; y < ink.height() && paper < kLeastPaper * pixels; ++y) {
    paper += ink.width();
    for (const uint64_t word : ink.row(y)) paper -= std::popcount(word);
  }
  return pixels >= kFewestJudged && paper < kLeastPaper * pixels;
}

}  // namespace linewise
