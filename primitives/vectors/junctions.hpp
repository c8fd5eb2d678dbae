#pragma once

#include "primitives/vectors/settings.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// Removes strokes that lie on the ink of longer ones, such as the neck of a shallow crossing.
void drop_covered_strokes(std::vector<Stroke>& strokes);

/// Carries each end on to where the pen stopped: the middle of the stroke that it runs into, or the end of the ink.
/// Only lengths change.
void close_junctions(std::vector<Stroke>& strokes, const Bitmap& ink, const VectorSettings& settings);

}  // namespace linewise
