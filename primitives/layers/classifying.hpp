#pragma once

#include "primitives/layers/plane.hpp"

namespace linewise {

/// For each pixel, the greatest of all the planes but one; zero if there is no other.
Plane greatest_but(const std::vector<Plane>& planes, size_t left_out);

}  // namespace linewise
