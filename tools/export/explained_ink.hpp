#pragma once

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

/// The ink that is not near an object, one of its parts or its `text_box`. An area accounts for its inside only if it
/// is small, solid or hatched. What is `unread` or a `rejection` accounts for nothing.
Bitmap unexplained_ink(const Sheet& sheet, const Program& program, const Blackboard& board);

/// How many pixels are set.
uint64_t pixels_in(const Bitmap& bits);

}  // namespace linewise
