#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// The area within a distance of a shape, as polygons that may overlap. The bays of a polygon are filled.
Shape surroundings(const Shape& shape, double radius);

/// The shape's own box, made longer at each end and broader at each side.
Shape enlarged_box(const Shape& shape, double along, double across);

}  // namespace linewise
