#pragma once

#include "primitives/vectors/settings.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// Multiplies all places and lengths.
void rescale(Vectors& vectors, double factor);
void rescale(VectorSettings& settings, double factor);
/// For a shape without a curve.
void rescale(Shape& shape, double factor);

}  // namespace linewise
