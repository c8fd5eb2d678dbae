#include "primitives/raster/unfit.hpp"

#include <bit>

#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr double kFewestJudged = 250'000;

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
  return mottled || quantile(crowding, 0.25) > 0.06 || (runs.components().size() > 3000 && crumbs > 0.97 * all);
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
