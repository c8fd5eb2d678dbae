#pragma once

#include "primitives/vectors/settings.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// Lu's contour-pair vectorisation, followed by the fitting of whole strokes. The result is the same at any thread
/// count.
Vectors vectorize(const Bitmap& ink, const VectorSettings& settings);

}  // namespace linewise
