#pragma once

#include "primitives/vectors/pieces.hpp"
#include "primitives/vectors/settings.hpp"

namespace linewise {

/// Joins pieces into whole strokes, longest first. Their ends are still those of the outermost stations.
std::vector<Stroke> grow_strokes(const std::vector<Piece>& pieces, const Bitmap& ink, const VectorSettings& settings);

}  // namespace linewise
