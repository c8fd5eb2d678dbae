#pragma once

#include "primitives/masks/skeleton_graph.hpp"

namespace linewise {

/// The edges of the Voronoi diagram of points along a bitmap's outlines, as far as they lie within it. Every corner of
/// an outline has a branch, which is for the caller to prune.
SkeletonGraph medial_axis(const Bitmap& bits);

}  // namespace linewise
