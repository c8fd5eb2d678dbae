#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// Whether a GIS would accept the polygon: no ring crosses itself or another, and the holes lie inside.
bool is_valid_polygon(const Shape& polygon);

}  // namespace linewise
