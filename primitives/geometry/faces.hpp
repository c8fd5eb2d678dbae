#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// An area that strokes enclose.
struct Face {
  Shape outline;                ///< Along the middle of the strokes, with a hole for each island in it.
  std::vector<uint32_t> sides;  ///< The strokes on its outer border, ascending.
};

/// The faces that some strokes divide the sheet into. An open end is joined to every stroke within `gap` of it.
/// Strokes that divide nothing leave no trace, and slivers narrower than half of `gap` are left out.
std::vector<Face> find_faces(const std::vector<Shape>& strokes, double gap);

}  // namespace linewise
