#pragma once

#include "primitives/vectors/pairs.hpp"

namespace linewise {

/// Chains contour pairs into `vectors.cores`, and keeps the contour that is left over as `vectors.glue`.
/// `vectors.contours` must be those that were paired, and `error` their fitting error in pixels.
void chain_pairs(std::vector<ContourPair> pairs, double error, Vectors& vectors);

}  // namespace linewise
