#pragma once

#include <array>
#include <optional>

#include "primitives/geometry/curve.hpp"

namespace linewise {

struct Fit {
  Course course;
  double squared_error = 0;  ///< Summed over the points.
};

/// Running sums of a set of points, from which a line or circle is fitted in constant time.
/// Sums about the same origin can be subtracted, so prefix sums give the fit of any stretch of a path.
class Moments {
 public:
  /// `origin` should lie near the points, to keep the fourth powers small.
  explicit Moments(Point origin = {}) : origin_(origin) {}

  void add(Point p);
  Moments operator-(const Moments& other) const;
  double count() const { return sums_[0]; }

  /// Total least squares. Needs one point.
  Fit line() const;
  /// Taubin's fit, which unlike plain algebraic fits does not shrink short arcs. Empty for collinear points.
  std::optional<Fit> circle() const;

 private:
  Point origin_;
  std::array<double, 9> sums_{};  ///< 1, x, y, xx, xy, yy, xz, yz, zz, where z = xx + yy.
};

}  // namespace linewise
