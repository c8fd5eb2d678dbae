#include "primitives/raster/recipe.hpp"

#include <new>

#include "primitives/raster/binarise.hpp"
#include "primitives/raster/packing.hpp"
#include "primitives/raster/pix.hpp"
#include "primitives/raster/runs.hpp"

namespace linewise {
namespace {

using Kind = RecipeStep::Kind;

/// Runs one of Leptonica's filters.
template <class Filter>
GreyImage through(const GreyImage& grey, const Filter& filter) {
  const PixPointer source(pixCreate(grey.width(), grey.height(), 8));
  if (!source) throw std::bad_alloc();
  const auto row = [](PIX* pix, int y) {
    return reinterpret_cast<uint8_t*>(pixGetData(pix) + static_cast<size_t>(pixGetWpl(pix)) * y);
  };
  for (int y = 0; y < grey.height(); ++y) std::copy_n(grey.row(y).begin(), grey.width(), row(source.get(), y));
  pixEndianByteSwap(source.get());
  const PixPointer result(filter(source.get()));
  if (!result) throw std::bad_alloc();
  GreyImage out(grey.width(), grey.height());
  pixEndianByteSwap(result.get());
  for (int y = 0; y < grey.height(); ++y) std::copy_n(row(result.get(), y), grey.width(), out.row(y).begin());
  return out;
}

/// Sets each pixel from its own level and the lowest and highest in a square about it.
template <class Choose>
void by_extremes(GreyImage& grey, int side, const Choose& choose) {
  const GreyImage low = through(grey, [&](PIX* pix) { return pixErodeGray(pix, side, side); });
  const GreyImage high = through(grey, [&](PIX* pix) { return pixDilateGray(pix, side, side); });
  for (int y = 0; y < grey.height(); ++y) {
    for (int x = 0; x < grey.width(); ++x)
      grey.row(y)[x] = static_cast<uint8_t>(choose(grey.row(y)[x], low.row(y)[x], high.row(y)[x]));
  }
}

/// The lightest level that is not darker.
int level_for(double darkness) { return static_cast<int>(std::ceil(255 - 255 * std::clamp(darkness, -1.0, 1.0))); }

Bitmap darker_than(const GreyImage& grey, double darkness) {
  Bitmap ink(grey.width(), grey.height());
  for (int y = 0; y < grey.height(); ++y) pack_below(grey.row(y), level_for(darkness), ink.row(y));
  return ink;
}

void hysteresis(GreyImage& grey, double low, double high) {
  const Runs runs(darker_than(grey, std::min(low, high)));
  std::vector<bool> sure(runs.components().size());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const PixelRun& run = runs.all()[i];
    const auto levels = grey.row(run.y).subspan(run.begin, run.end - run.begin);
    if (255 - *std::min_element(levels.begin(), levels.end()) > 255 * std::max(low, high))
      sure[runs.component_of(i)] = true;
  }
  grey = GreyImage(grey.width(), grey.height());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const PixelRun& run = runs.all()[i];
    if (sure[runs.component_of(i)])
      std::fill(grey.row(run.y).begin() + run.begin, grey.row(run.y).begin() + run.end, 0);
  }
}

void sauvola(GreyImage& grey, int half, double factor) {
  const GreyImage limits = through(grey, [&](PIX* pix) {
    PIX* thresholds = nullptr;
    pixSauvolaBinarize(pix, half, static_cast<float>(std::clamp(factor, 0.0, 1.0)), 1, nullptr, nullptr, &thresholds,
                       nullptr);
    return thresholds;
  });
  for (int y = 0; y < grey.height(); ++y) {
    for (int x = 0; x < grey.width(); ++x) grey.row(y)[x] = grey.row(y)[x] < limits.row(y)[x] ? 0 : 255;
  }
}

void apply_step(GreyImage& grey, const RecipeStep& step) {
  const int room = (std::min(grey.width(), grey.height()) - 3) / 2;
  const int half = static_cast<int>(std::clamp(step.first / 2, 1.0, std::min(room, 100) * 1.0));
  switch (step.kind) {
    case Kind::Sharpen:
      for (int pass = 0; pass < std::min(step.first, 10.0); ++pass)
        by_extremes(grey, 3, [](int own, int low, int high) { return own - low < high - own ? low : high; });
      break;
    case Kind::Median:
      grey = through(grey, [&](PIX* pix) { return pixMedianFilter(pix, 2 * half + 1, 2 * half + 1); });
      break;
    case Kind::Smooth: grey = through(grey, [&](PIX* pix) { return pixBlockconv(pix, half, half); }); break;
    case Kind::Threshold:
      for (int y = 0, limit = level_for(step.first); y < grey.height(); ++y) {
        for (uint8_t& level : grey.row(y)) level = level < limit ? 0 : 255;
      }
      break;
    case Kind::Hysteresis: hysteresis(grey, step.first, step.second); break;
    case Kind::Bernsen:
      by_extremes(grey, 2 * half + 1, [&](int own, int low, int high) {
        return (high - low >= 255 * step.second ? 2 * own < low + high : own < 128) ? 0 : 255;
      });
      break;
    case Kind::Sauvola: sauvola(grey, std::max(half, 2), step.second); break;
  }
}

}  // namespace

std::optional<int> reach_of(const Recipe& recipe) {
  if (recipe.empty() || recipe.back().kind < Kind::Threshold) return std::nullopt;
  int reach = 0;
  for (const RecipeStep& step : recipe) {
    if (step.kind == Kind::Hysteresis) return std::nullopt;
    if (step.kind != Kind::Threshold) reach += 2 + static_cast<int>(std::clamp(step.first, 1.0, 100.0));
  }
  return reach;
}

Bitmap cook(GreyImage grey, const Recipe& recipe) {
  constexpr int kSmallest = 8;
  if (std::min(grey.width(), grey.height()) < kSmallest) return darker_than(grey, 0.5);
  for (const RecipeStep& step : recipe) apply_step(grey, step);
  return !recipe.empty() && recipe.back().kind >= Kind::Threshold ? darker_than(grey, 0.5) : binarise(grey);
}

}  // namespace linewise
