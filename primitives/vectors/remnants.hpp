#pragma once

#include "primitives/vectors/settings.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// The blob-sized pieces of ink that come loose when the long strokes are lifted off the sheet: characters and symbols
/// that touch a line. One that a line runs through stays in one piece.
std::vector<Shape> find_remnants(const Bitmap& ink, const std::vector<Stroke>& strokes, const VectorSettings& settings);

}  // namespace linewise
