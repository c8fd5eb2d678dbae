// Shapes that recur on a sheet and that nothing explains: each may be a symbol that has not been taught.
#pragma once

#include <functional>

#include "primitives/likeness/likenesses.hpp"

namespace linewise {

struct RepeatedShape {
  Box box;                 ///< Around one of them, as a person would draw it.
  std::vector<Box> likes;  ///< That one too.
};

/// What is known to be something else.
struct KnownInk {
  std::vector<Shape> areas;                     ///< Of lettering, and of what has been found.
  std::vector<std::pair<Shape, double>> lines;  ///< Straight strokes, with their widths.
};

/// The commonest first. It takes seconds, and gives up with nothing as soon as they are no longer `wanted`.
std::vector<RepeatedShape> repeated_shapes(const Sheet& sheet, const LikenessFinder& finder, const KnownInk& known,
                                           const std::function<bool()>& wanted);

/// The part of a sheet in a box.
GreyImage picture_in(const Sheet& sheet, const Box& box);

}  // namespace linewise
