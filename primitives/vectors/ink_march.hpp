#pragma once

#include "primitives/geometry/curve.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// How far ink goes on along `course` from position `from`, forwards (`sense` 1) or backwards (-1), up to `limit`.
/// Breaks up to `max_gap` long are passed over, and ink a pixel to either side counts.
inline double ink_reach(const Bitmap& ink, const Course& course, double from, double sense, double limit,
                        double max_gap) {
  double reach = 0;
  for (int step = 1; step <= limit && step - reach <= max_gap + 1; ++step) {
    const Point p = course.at(from + sense * step);
    const Point aside = course.round() ? (p - course.origin) / course.radius : left_of(course.direction);
    if (ink.at(p) || ink.at(p + aside * 0.8) || ink.at(p - aside * 0.8)) reach = step;
  }
  return reach;
}

}  // namespace linewise
