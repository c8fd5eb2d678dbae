// Control points on a shrunken, folded or freely drawn map fit no affine map. A bend takes up what is left.
#pragma once

#include <vector>

#include "primitives/geo/georeference.hpp"

namespace linewise {

enum class ControlFit : uint8_t { Affine, Quadratic, Cubic, Spline };

/// As users name them, in the order of `ControlFit`.
inline const std::vector<std::string> kFitNames{"affine", "quadratic", "cubic", "spline"};

/// A polynomial or a thin-plate spline from the place that an affine map gives to the true one.
class Bend {
 public:
  /// Null if the points do not determine it.
  static std::shared_ptr<const Bend> fitted(std::span<const ControlPoint> points, const Affine& to_world,
                                            ControlFit fit);

  Point operator()(Point rough) const;
  /// The inverse. Far from the points, where there may be none, it changes nothing.
  Point undone(Point world) const;

 private:
  /// The functions that are summed: powers of x and y, then one about each knot.
  std::vector<double> basis_at(Point rough) const;

  Affine to_square_;  ///< To coordinates in which the points lie about as far from the origin as 1.
  int degree_ = 1;
  std::vector<Point> knots_;
  std::vector<Point> weights_;
};

/// With a `source` that says how well it fits. Throws Error, in the name of `file`, if the points do not suffice.
Georeference fit_control_points(std::span<const ControlPoint> points, ControlFit fit, const std::string& file);

}  // namespace linewise
