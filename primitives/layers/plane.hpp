// A tile of numbers, one for each pixel, and the filters that features are made with.
//
// A plane is one flat array with slack at both ends, so a neighbour is a fixed step away and every filter is one loop.
// Steps wrap round at the left and right, which spoils only a tile's margin.
#pragma once

#include <vector>

#include "primitives/geometry/point.hpp"
#include "primitives/raster/grey_image.hpp"
#include "primitives/support/vectorised.hpp"

namespace linewise {

template <class Number>
class PlaneOf {
 public:
  static constexpr int kFarthestStep = 36;  ///< In rows.

  PlaneOf(int width, int height)
      : width_(width), height_(height), values_(size() + 2 * step(kFarthestStep, kFarthestStep)) {}

  int width() const { return width_; }
  int height() const { return height_; }
  ptrdiff_t size() const { return ptrdiff_t{width_} * height_; }
  ptrdiff_t step(int dx, int dy) const { return ptrdiff_t{dy} * width_ + dx; }
  ptrdiff_t step(Point by) const {
    return step(static_cast<int>(std::lround(by.x)), static_cast<int>(std::lround(by.y)));
  }
  Number* data() { return values_.data() + step(kFarthestStep, kFarthestStep); }
  const Number* data() const { return values_.data() + step(kFarthestStep, kFarthestStep); }
  Number operator[](ptrdiff_t i) const { return data()[i]; }

 private:
  int width_;
  int height_;
  std::vector<Number> values_;
};

using Plane = PlaneOf<float>;
/// For the filters that are run in many directions, where half the bytes take half the time.
using CoarsePlane = PlaneOf<int16_t>;

/// `value` is a copy, so that the compiler knows that writing does not alter it.
template <class Number, class Value>
LINEWISE_VECTORISED void fill_with(Number* __restrict to, ptrdiff_t count,
                                   const Value value) {  // NOLINT(performance-unnecessary-value-param)
  for (ptrdiff_t i = 0; i < count; ++i) to[i] = static_cast<Number>(value(i));
}

/// The plane of `value(i)`, with the size of `like`.
template <class Number = float, class Like, class Value>
PlaneOf<Number> mapped(const Like& like, const Value& value) {
  PlaneOf<Number> out(like.width(), like.height());
  fill_with(out.data(), out.size(), value);
  return out;
}

/// The same, rounded and held to the range of a byte.
template <class Like, class Value>
GreyImage bytes_of(const Like& like, const Value& value) {
  GreyImage out(like.width(), like.height());
  fill_with(out.row(0).data(), like.size(), [value](ptrdiff_t i) {
    const int level = static_cast<int>(value(i) + 0.5F);  // NOLINT(bugprone-incorrect-roundings)
    return level < 0 ? 0 : level > 255 ? 255 : level;
  });
  return out;
}

/// Blurs by each of the octaves from `first` to `last`. After octaves 0 to k the radius is about 1.15 times 2^k pixels.
Plane blurred(const Plane& plane, int first, int last);

/// The greatest value, or with a negative `sign` the least, in a square with a radius of 2^octaves - 1.
Plane extreme(const Plane& plane, int octaves, float sign);

/// The sum of the points at these distances in a direction.
CoarsePlane sum_along(const CoarsePlane& plane, double direction, const std::vector<double>& distances);

}  // namespace linewise
