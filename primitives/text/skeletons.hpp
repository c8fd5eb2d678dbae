#pragma once

#include <string_view>
#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// The ink, as polygons, of paths drawn with a round pen. They must lie a pen's width clear of negative coordinates.
std::vector<Shape> ink_of(const std::vector<std::vector<Point>>& paths, double pen);

/// The strokes that write a text from the origin to the right, one high, with the baseline at y = 0. Empty if it has
/// a character other than a digit, a capital, a space or one of `.,:+-/()[]"'#hmx°⌀±↧⌴⌵□`.
std::vector<std::vector<Point>> lettering_strokes(std::string_view text);

}  // namespace linewise
