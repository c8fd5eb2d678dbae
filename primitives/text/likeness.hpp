#pragma once

#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// How much pieces of ink, read in a direction, look like a specimen's edges drawn at their size and with their pen.
double resemblance(const std::vector<Shape>& pieces, double direction, const Shape& specimen);

}  // namespace linewise
