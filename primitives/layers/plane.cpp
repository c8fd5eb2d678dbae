#include "primitives/layers/plane.hpp"

namespace linewise {
namespace {

LINEWISE_VECTORISED void add_levels(int16_t* __restrict to, const int16_t* from, ptrdiff_t count) {
  for (ptrdiff_t i = 0; i < count; ++i) to[i] += from[i];
}

}  // namespace

Plane blurred(const Plane& plane, int first, int last) {
  const auto once = [](const Plane& in, ptrdiff_t k) {
    const float* const p = in.data();
    return mapped(
        in, [=](ptrdiff_t i) { return (p[i - 2 * k] + p[i + 2 * k] + 4 * (p[i - k] + p[i + k]) + 6 * p[i]) / 16; });
  };
  Plane out = once(once(plane, plane.step(1 << first, 0)), plane.step(0, 1 << first));
  if (first == last) return out;
  return blurred(out, first + 1, last);
}

Plane extreme(const Plane& plane, int octaves, float sign) {
  const auto once = [&](const Plane& in, ptrdiff_t k) {
    const float* const p = in.data();
    return mapped(
        in, [=](ptrdiff_t i) { return sign * std::max(sign * p[i], std::max(sign * p[i - k], sign * p[i + k])); });
  };
  Plane out = once(once(plane, 1), plane.step(0, 1));
  for (int octave = 1; octave < octaves; ++octave)
    out = once(once(out, out.step(1 << octave, 0)), out.step(0, 1 << octave));
  return out;
}

CoarsePlane sum_along(const CoarsePlane& plane, double direction, const std::vector<double>& distances) {
  constexpr ptrdiff_t kCached = 2048;
  std::vector<ptrdiff_t> steps(distances.size());
  std::transform(distances.begin(), distances.end(), steps.begin(),
                 [&](double far) { return plane.step(unit_at(direction) * far); });
  CoarsePlane out(plane.width(), plane.height());
  for (ptrdiff_t at = 0; at < plane.size(); at += kCached) {
    for (const ptrdiff_t step : steps)
      add_levels(out.data() + at, plane.data() + at + step, std::min(kCached, plane.size() - at));
  }
  return out;
}

}  // namespace linewise
