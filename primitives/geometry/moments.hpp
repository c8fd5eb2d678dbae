#pragma once

#include <complex>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// How a shape's ink lies about its centre of gravity, in units of its radius of gyration. A shape with no area is
/// taken along its edges.
class InkMoments {
 public:
  explicit InkMoments(const Shape& shape);

  /// The root of the mean squared distance from the centre, in pixels.
  double gyration() const { return gyration_; }
  /// The share of the ink that is within this radius.
  double within(double radius) const;
  /// The mean of e^(i fold angle), weighted by radius^power. Turning the shape changes only its phase.
  std::complex<double> harmonic(int fold, int power) const;
  /// The mean of x^across y^down.
  double central(int across, int down) const;

 private:
  struct Grain {
    Point at;
    double weight = 0;
  };

  void add_along(const Segment& piece, double step);

  std::vector<Grain> grains_;
  double gyration_ = 0;
};

}  // namespace linewise
