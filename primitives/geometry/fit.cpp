#include "primitives/geometry/fit.hpp"

namespace linewise {

void Moments::add(Point p) {
  const auto [x, y] = p - origin_;
  const double z = x * x + y * y;
  const std::array terms{1.0, x, y, x * x, x * y, y * y, x * z, y * z, z * z};
  for (size_t i = 0; i < sums_.size(); ++i) sums_[i] += terms[i];
}

Moments Moments::operator-(const Moments& other) const {
  Moments rest = *this;
  for (size_t i = 0; i < sums_.size(); ++i) rest.sums_[i] -= other.sums_[i];
  return rest;
}

Fit Moments::line() const {
  const auto [n, sx, sy, sxx, sxy, syy, sxz, syz, szz] = sums_;
  const double xx = sxx - sx * sx / n;
  const double xy = sxy - sx * sy / n;
  const double yy = syy - sy * sy / n;
  const double largest = (xx + yy) / 2 + std::sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
  const Point axis = xx >= yy ? Point{largest - yy, xy} : Point{xy, largest - xx};
  return {{origin_ + Point{sx, sy} / n, unit(axis)}, std::max(0.0, xx + yy - largest)};
}

// The circle is z + Bx + Cy + D = 0. Taubin divides the squared algebraic error by the mean squared gradient, which
// makes it an eigenproblem in the covariances of (x, y, z); Newton's method from zero finds the least eigenvalue,
// which is also the mean squared distance of the points from the circle.
std::optional<Fit> Moments::circle() const {
  const auto [n, sx, sy, sxx, sxy, syy, sxz, syz, szz] = sums_;
  if (n < 3) return std::nullopt;
  const Point mean{sx / n, sy / n};
  const double mean_z = (sxx + syy) / n;
  const double xx = sxx / n - mean.x * mean.x;
  const double xy = sxy / n - mean.x * mean.y;
  const double yy = syy / n - mean.y * mean.y;
  const double raw_xz = sxz / n - mean.x * mean_z;
  const double raw_yz = syz / n - mean.y * mean_z;
  // The same covariances with z measured from the mean point.
  const double xz = raw_xz - 2 * (mean.x * xx + mean.y * xy);
  const double yz = raw_yz - 2 * (mean.x * xy + mean.y * yy);
  const double zz = szz / n - mean_z * mean_z - 2 * (mean.x * (raw_xz + xz) + mean.y * (raw_yz + yz));
  const double spread = xx + yy;
  const double minor = xx * yy - xy * xy;

  const double c0 = xz * (xz * yy - yz * xy) + yz * (yz * xx - xz * xy) - zz * minor;
  const double c1 = zz * spread + 4 * minor * spread - xz * xz - yz * yz;
  const double c2 = -4 * spread * spread - zz;
  const double c3 = 4 * spread;
  double root = 0;
  for (int i = 0; i < 12; ++i) {
    const double step = (c0 + root * (c1 + root * (c2 + root * c3))) / (c1 + root * (2 * c2 + 3 * c3 * root));
    if (!std::isfinite(step)) return std::nullopt;
    root -= step;
    if (std::abs(step) < 1e-7) break;
  }
  const double determinant = 2 * (root * root - root * spread + minor);
  const Point centre = Point{xz * (yy - root) - yz * xy, yz * (xx - root) - xz * xy} / determinant;
  const double radius = std::sqrt(dot(centre, centre) + spread);
  if (!std::isfinite(radius) || radius > 1e5 || radius <= 0) return std::nullopt;
  return Fit{{origin_ + mean + centre, {1, 0}, radius}, std::max(0.0, root) * n};
}

}  // namespace linewise
