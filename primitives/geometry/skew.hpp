#pragma once

#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// How far a sheet with these lines is turned, clockwise and by at most 10 degrees: the direction, or the one at right
/// angles, that the most length of line shares. Zero unless that is a fifth of it all.
double skew_of(const std::vector<Segment>& lines);

}  // namespace linewise
