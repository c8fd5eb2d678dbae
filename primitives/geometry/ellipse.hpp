#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

struct Ellipse {
  Point centre;
  double major = 0;  ///< The longer radius.
  double minor = 0;
  double direction = 0;  ///< Of the longer radius, in (-pi / 2, pi / 2].
  double error = 0;      ///< The root of the mean squared distance of what it was fitted to.

  /// A closed path.
  Shape outline() const;
};

/// The ellipse that runs closest to a shape's edges. Empty if the closest conic is no ellipse.
std::optional<Ellipse> fit_ellipse(const Shape& shape);

}  // namespace linewise
