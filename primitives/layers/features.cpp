#include "primitives/layers/features.hpp"

namespace linewise {
namespace {

constexpr int kOctaves = 5;
constexpr int kLineDirections = 16;
constexpr float kTintGain = 2.5F;
constexpr float kMiddle = 128;

Plane difference(const Plane& a, const Plane& b) {
  return mapped(a, [p = a.data(), q = b.data()](ptrdiff_t i) { return p[i] - q[i]; });
}

Plane product(const Plane& a, const Plane& b) {
  return mapped(a, [p = a.data(), q = b.data()](ptrdiff_t i) { return p[i] * q[i]; });
}

Plane quotient(const Plane& a, const Plane& b) {
  constexpr float kTiny = 1e-3F;
  return mapped(a, [p = a.data(), q = b.data()](ptrdiff_t i) { return p[i] / (q[i] + kTiny); });
}

Plane mixed(const std::array<Plane, 3>& colour, float red, float green, float blue) {
  return mapped(colour[0], [=, r = colour[0].data(), g = colour[1].data(), b = colour[2].data()](ptrdiff_t i) {
    return red * r[i] + green * g[i] + blue * b[i];
  });
}

/// Without dark marks, or with a negative sign light ones, that are narrower than 2^(octaves + 1) - 1 pixels.
Plane without_marks(const Plane& plane, int octaves, float sign) {
  return extreme(extreme(plane, octaves, sign), octaves, -sign);
}

/// Where `score` beats `best`, takes it, and the darker and the lighter of the two points `step` to either side.
LINEWISE_VECTORISED void take_if_better(const int16_t* score, const int16_t* best, const int16_t* line, ptrdiff_t step,
                                        int16_t* __restrict darker, int16_t* __restrict lighter, ptrdiff_t count) {
  for (ptrdiff_t i = 0; i < count; ++i) {
    const int16_t a = line[i - step];
    const int16_t b = line[i + step];
    const auto better = static_cast<int16_t>(score[i] > best[i] ? -1 : 0);
    darker[i] = static_cast<int16_t>((std::min(a, b) & better) | (darker[i] & ~better));
    lighter[i] = static_cast<int16_t>((std::max(a, b) & better) | (lighter[i] & ~better));
  }
}

/// Raises each to `value(i)`, if that is greater.
template <class Value>
LINEWISE_VECTORISED void raise_to(int16_t* __restrict to, ptrdiff_t count,
                                  const Value value) {  // NOLINT(performance-unnecessary-value-param)
  for (ptrdiff_t i = 0; i < count; ++i) to[i] = std::max(to[i], static_cast<int16_t>(value(i)));
}

}  // namespace

TileFeatures::TileFeatures(const std::array<Plane, 3>& colour)
    : lightness_(mixed(colour, 0.3F, 0.5F, 0.2F)),
      paper_(without_marks(blurred(lightness_, 0, 0), 3, 1)),
      rays_(lightness_, paper_) {
  add_colours(mixed(colour, 1, -1, 0), mixed(colour, 0.5F, 0.5F, -1));
  add_shapes_of_ink();
  const Plane shade =
      mapped(paper_, [l = lightness_.data(), p = paper_.data()](ptrdiff_t i) { return 240 * l[i] / (p[i] + 1); });
  add_line_profiles(shade, {-6, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6}, {0, 1.2, 2.4, 3.6, 5, 7});
  add_line_profiles(blurred(shade, 0, 0), {-18, -15, -12, -9, -6, -3, 0, 3, 6, 9, 12, 15, 18}, {0, 2, 4, 7, 11});
  for (GreyImage& plane : rays_.chord_features()) planes.push_back(std::move(plane));
}

void TileFeatures::add(const Plane& plane, float gain, float zero) {
  planes.push_back(bytes_of(plane, [=, p = plane.data()](ptrdiff_t i) { return zero + gain * p[i]; }));
}

void TileFeatures::add_signed(const Plane& plane) {
  constexpr float kHalfway = 20;
  planes.push_back(bytes_of(
      plane, [p = plane.data()](ptrdiff_t i) { return kMiddle + kMiddle * p[i] / (std::abs(p[i]) + kHalfway); }));
}

void TileFeatures::add_colours(const Plane& reddish, const Plane& yellowish) {
  add(lightness_);
  add(paper_);
  Plane finer = lightness_;
  for (int octave = 0; octave < kOctaves; ++octave) {
    Plane coarser = blurred(finer, octave, octave);
    add(coarser);
    add_signed(difference(finer, coarser));
    finer = std::move(coarser);
  }
  const Plane inked = mapped(paper_, [l = lightness_.data(), p = paper_.data()](ptrdiff_t i) {
    constexpr float kFullInk = 50;
    return std::min(std::max(p[i] - l[i], 0.0F) / kFullInk, 1.0F);
  });
  const Plane blank = mapped(inked, [p = inked.data()](ptrdiff_t i) { return (1.01F - p[i]) * (1.01F - p[i]); });
  const Plane ink_near = blurred(inked, 0, 1);
  const Plane blank_near = blurred(blank, 0, 2);
  for (const Plane* tint : {&reddish, &yellowish}) {
    finer = *tint;
    for (int octave = 0; octave < kOctaves; ++octave) add(finer = blurred(finer, octave, octave), kTintGain, kMiddle);
    // The tint under the ink, and how the ink differs from it.
    const Plane ground = quotient(blurred(product(*tint, blank), 0, 2), blank_near);
    add(ground, kTintGain, kMiddle);
    add_signed(quotient(blurred(product(difference(*tint, ground), inked), 0, 1), ink_near));
  }
  ink_feature_ = planes.size();
  add(blurred(ink_near, 2, 2), 255);
}

void TileFeatures::add_shapes_of_ink() {
  for (const int octaves : {1, 2}) {
    add(without_marks(lightness_, octaves, 1));
    add(without_marks(lightness_, octaves, -1));
  }
  // Hatching and stipple are dark once their gaps are filled, and broad; lines are not broad.
  add(without_marks(without_marks(lightness_, 2, -1), 3, 1));
  add(blurred(extreme(lightness_, 1, 1), 0, 2));

  Plane smooth = blurred(lightness_, 0, 0);
  const ptrdiff_t down = smooth.step(0, 1);
  const Plane across_slope = mapped(smooth, [p = smooth.data()](ptrdiff_t i) { return p[i + 1] - p[i - 1]; });
  const Plane down_slope = mapped(smooth, [=, p = smooth.data()](ptrdiff_t i) { return p[i + down] - p[i - down]; });
  // The structure tensor: how much edge there is, and how much of it runs one way.
  std::array tensor{product(across_slope, across_slope), product(down_slope, down_slope),
                    product(across_slope, down_slope)};
  for (const auto& [first, last] : {std::pair(0, 1), std::pair(2, 2), std::pair(3, 3)}) {
    for (Plane& part : tensor) part = blurred(part, first, last);
    const auto [xx, yy, xy] = std::array<const float*, 3>{tensor[0].data(), tensor[1].data(), tensor[2].data()};
    planes.push_back(bytes_of(smooth, [xx = xx, yy = yy](ptrdiff_t i) { return 2.5F * std::sqrt(xx[i] + yy[i]); }));
    planes.push_back(bytes_of(smooth, [xx = xx, yy = yy, xy = xy](ptrdiff_t i) {
      constexpr float kGrain = 10;
      return 255 * std::sqrt((xx[i] - yy[i]) * (xx[i] - yy[i]) + 4 * xy[i] * xy[i]) / (xx[i] + yy[i] + kGrain);
    }));
  }
  // The two principal curvatures: of a line only one is large, of a dot both.
  for (int octave = 0; octave < 3; ++octave) {
    if (octave > 0) smooth = blurred(smooth, octave, octave);
    const ptrdiff_t x = smooth.step(1 << octave, 0);
    const ptrdiff_t y = smooth.step(0, 1 << octave);
    for (const float sign : {1.0F, -1.0F}) {
      add_signed(mapped(smooth, [=, p = smooth.data()](ptrdiff_t i) {
        const float xx = p[i - x] + p[i + x] - 2 * p[i];
        const float yy = p[i - y] + p[i + y] - 2 * p[i];
        const float xy = (p[i + x + y] + p[i - x - y] - p[i + x - y] - p[i - x + y]) / 4;
        return xx + yy + sign * std::sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
      }));
    }
  }
}

// The section across whatever line passes: in the direction in which averaging leaves most contrast.
void TileFeatures::add_line_profiles(const Plane& plane, const std::vector<double>& along,
                                     const std::vector<double>& across) {
  const CoarsePlane levels =
      mapped<int16_t>(plane, [p = plane.data()](ptrdiff_t i) { return std::min(static_cast<int>(p[i]), 255); });
  CoarsePlane best(plane.width(), plane.height());
  CoarsePlane total = best;
  std::vector<CoarsePlane> sides(2 * across.size(), best);
  for (int turn = 0; turn < kLineDirections; ++turn) {
    const double direction = kPi * turn / kLineDirections;
    const Point normal = left_of(unit_at(direction));
    const CoarsePlane line = sum_along(levels, direction, along);
    const CoarsePlane score = mapped<int16_t>(line, [p = line.data(), a = line.step(normal * across[2]),
                                                     b = line.step(normal * across[4])](ptrdiff_t i) {
      const auto apart = [](int16_t one, int16_t other) { return std::max(one, other) - std::min(one, other); };
      return apart(p[i], p[i - a]) + apart(p[i], p[i + a]) + apart(p[i - a], p[i - b]) + apart(p[i + a], p[i + b]) + 1;
    });
    for (size_t k = 0; k < across.size(); ++k)
      take_if_better(score.data(), best.data(), line.data(), line.step(normal * across[k]), sides[2 * k].data(),
                     sides[2 * k + 1].data(), plane.size());
    raise_to(best.data(), best.size(), [p = score.data()](ptrdiff_t i) { return p[i]; });
    total = mapped<int16_t>(
        total, [p = total.data(), q = score.data()](ptrdiff_t i) { return p[i] + q[i] / kLineDirections; });
  }
  const float share = 1 / float(along.size());
  // On the middle line the two sides are one.
  for (size_t k = 1; k < sides.size(); ++k)
    planes.push_back(bytes_of(best, [=, p = sides[k].data()](ptrdiff_t i) { return share * p[i]; }));
  planes.push_back(bytes_of(best, [=, p = best.data()](ptrdiff_t i) { return share * p[i] / 2; }));
  planes.push_back(
      bytes_of(best, [p = best.data(), q = total.data()](ptrdiff_t i) { return 40.0F * p[i] / (q[i] + 1.0F); }));
}

void TileFeatures::set_context(const Plane& own, const Plane& others) {
  planes.resize(kPictureFeatures);
  // Roots, so that small probabilities can be told apart.
  const auto add_root = [&](const Plane& plane) {
    planes.push_back(bytes_of(plane, [p = plane.data()](ptrdiff_t i) { return 255 * std::sqrt(p[i]); }));
  };
  const Plane fine = blurred(own, 0, 0);
  add_root(fine);
  Plane coarse = fine;
  for (int octave = 1; octave < kOctaves; ++octave) add_root(coarse = blurred(coarse, octave, octave));
  add_root(without_marks(fine, 3, 1));
  add_root(without_marks(fine, 2, -1));
  add_root(coarse = rays_.spread(own));
  add_root(rays_.spread(coarse));
  add_root(coarse = blurred(others, 0, 1));
  add_root(blurred(coarse, 2, 3));
  add_root(rays_.spread(others));
  // A line that goes on to both sides, or at least to one, bridges a gap.
  constexpr float kSure = 2500;  // Twelve of these fit a coarse plane.
  const CoarsePlane levels =
      mapped<int16_t>(fine, [p = fine.data()](ptrdiff_t i) { return static_cast<int>(kSure * p[i]); });
  for (const double reach : {12.0, 32.0}) {
    CoarsePlane both(own.width(), own.height());
    CoarsePlane sum = both;
    for (int turn = 0; turn < kLineDirections; ++turn) {
      const double direction = kPi * turn / kLineDirections;
      const CoarsePlane half = sum_along(
          levels, direction, {-0.45 * reach, -0.27 * reach, -0.09 * reach, 0.09 * reach, 0.27 * reach, 0.45 * reach});
      const int16_t* const p = half.data();
      const ptrdiff_t k = half.step(unit_at(direction) * (reach / 2));
      raise_to(both.data(), both.size(), [=](ptrdiff_t i) { return 2 * std::min(p[i - k], p[i + k]); });
      raise_to(sum.data(), sum.size(), [=](ptrdiff_t i) { return p[i - k] + p[i + k]; });
    }
    for (const CoarsePlane* one : {&both, &sum})
      add_root(mapped(own, [p = one->data()](ptrdiff_t i) { return p[i] / (12 * kSure); }));
  }
}

bool suits_lines(size_t feature) {
  // Blurs of the wider octaves, the far ends of the long section, chords, and the other classes.
  constexpr std::array<std::pair<size_t, size_t>, 9> kWide{
      {{6, 11}, {14, 17}, {21, 24}, {26, 26}, {35, 38}, {43, 44}, {63, 66}, {69, 76}, {84, 88}}};
  return std::none_of(kWide.begin(), kWide.end(),
                      [&](auto range) { return feature >= range.first && feature <= range.second; });
}

}  // namespace linewise
