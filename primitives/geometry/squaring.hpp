#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// The polygon with its edges turned to its prevailing direction or square to that, and without steps smaller than
/// `within`. A ring that would move by more than twice that, or become invalid, is left as it is.
Shape squared(const Shape& polygon, double within);

}  // namespace linewise
