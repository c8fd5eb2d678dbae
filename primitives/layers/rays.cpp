#include "primitives/layers/rays.hpp"

#include <array>

#include "primitives/raster/runs.hpp"

namespace linewise {
namespace {

constexpr float kPalestLine = 0.82F;   // As a share of the paper's lightness.
constexpr double kLargestLetter = 48;  // Pixels.
constexpr float kSightDistance = 60;   // Pixels in which a weight falls to 1/e.
/// In turning order, so that the one four places on is at right angles.
constexpr std::array<std::pair<int, int>, 8> kRaySteps{
    {{2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 1}, {-1, 2}, {-1, 1}, {-2, 1}}};

Plane open_paper(const Plane& lightness, const Plane& paper) {
  Bitmap ink(lightness.width(), lightness.height());
  for (int y = 0; y < ink.height(); ++y) {
    const std::span<uint64_t> words = ink.row(y);
    for (int x = 0; x < ink.width(); ++x) {
      const ptrdiff_t i = lightness.step(x, y);
      words[x / 64] |= static_cast<uint64_t>(lightness[i] < kPalestLine * paper[i]) << (x % 64);
    }
  }
  Plane walls(ink.width(), ink.height());
  const Runs runs(ink);
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const auto [y, begin, end] = runs.all()[i];
    if (runs.components()[runs.component_of(i)].box.size() > kLargestLetter)
      std::fill(walls.data() + walls.step(begin, y), walls.data() + walls.step(end, y), 1.0F);
  }
  // Thickened, so that no step leaps one.
  const Plane thick = extreme(walls, 1, 1);
  return mapped(thick, [p = thick.data()](ptrdiff_t i) { return 1 - p[i]; });
}

LINEWISE_VECTORISED void carry_on(float* __restrict running, float* __restrict sums, const float* before,
                                  const float* values, const float* open, ptrdiff_t count, float fading) {
  for (ptrdiff_t i = 0; i < count; ++i) sums[i] += running[i] = open[i] * (values[i] + fading * before[i]);
}

}  // namespace

Rays::Rays(const Plane& lightness, const Plane& paper)
    : open_(open_paper(lightness, paper)), weights_(sums_around(open_)) {}

void Rays::add_along(const Plane& values, ptrdiff_t step, float fading, Plane& running, Plane& sums) const {
  const ptrdiff_t stride = std::abs(step);
  const ptrdiff_t size = values.size();
  if (stride < values.width() / 2) {
    // Along a row, each pixel waits for one just before it.
    for (ptrdiff_t k = 0; k < size; ++k) {
      const ptrdiff_t i = step > 0 ? k : size - 1 - k;
      sums.data()[i] += running.data()[i] = open_[i] * (values[i] + fading * running[i - step]);
    }
    return;
  }
  for (ptrdiff_t done = 0; done < size; done += stride) {
    const ptrdiff_t count = std::min(stride, size - done);
    const ptrdiff_t at = step > 0 ? done : size - done - count;
    carry_on(running.data() + at, sums.data() + at, running.data() + at - step, values.data() + at, open_.data() + at,
             count, fading);
  }
}

Plane Rays::sums_around(const Plane& values) const {
  Plane sums(values.width(), values.height());
  Plane running = sums;
  for (const auto& [dx, dy] : kRaySteps) {
    const float fading = std::exp(-std::hypot(float(dx), float(dy)) / kSightDistance);
    for (const int sign : {1, -1}) add_along(values, sign * values.step(dx, dy), fading, running, sums);
  }
  return sums;
}

Plane Rays::spread(const Plane& values) const {
  constexpr float kOwnWeight = 0.01F;
  const Plane sums = sums_around(values);
  return mapped(values, [s = sums.data(), v = values.data(), w = weights_.data()](ptrdiff_t i) {
    return (s[i] + kOwnWeight * v[i]) / (w[i] + kOwnWeight);
  });
}

std::vector<GreyImage> Rays::chord_features() const {
  Plane running(open_.width(), open_.height());
  std::vector<GreyImage> chords;
  for (const auto& [dx, dy] : kRaySteps) {
    const float length = std::hypot(float(dx), float(dy));
    Plane sums(open_.width(), open_.height());
    // Fading makes a far wall count for little, as it may lie beyond the tile.
    for (const int sign : {1, -1})
      add_along(open_, sign * open_.step(dx, dy), std::exp(-length / (2 * kSightDistance)), running, sums);
    chords.push_back(bytes_of(sums, [=, p = sums.data()](ptrdiff_t i) { return p[i] * length; }));
  }
  const auto order = [&](size_t a, size_t b) {
    uint8_t* __restrict const low = chords[a].row(0).data();
    uint8_t* __restrict const high = chords[b].row(0).data();
    for (ptrdiff_t i = 0, count = open_.size(); i < count; ++i) {
      const uint8_t least = std::min(low[i], high[i]);
      high[i] = std::max(low[i], high[i]);
      low[i] = least;
    }
  };
  for (size_t round = 0; round < chords.size(); ++round) {
    for (size_t a = round % 2; a + 1 < chords.size(); a += 2) order(a, a + 1);
  }
  std::vector<GreyImage> features;
  for (const size_t rank : {0, 3, 7}) {
    const Plane wide = spread(mapped(open_, [p = chords[rank].row(0).data()](ptrdiff_t i) { return float(p[i]); }));
    features.push_back(bytes_of(wide, [p = wide.data()](ptrdiff_t i) { return p[i]; }));
  }
  for (const size_t rank : {0, 2, 4, 6, 7}) features.push_back(std::move(chords[rank]));
  return features;
}

}  // namespace linewise
