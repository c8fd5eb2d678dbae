#pragma once

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"
#include "primitives/vectors/settings.hpp"

namespace linewise {

struct Evidence;

/// The names of the constants, all lengths, with which a pack may tune the vectoriser.
std::vector<std::string> vector_constants();

/// The vectoriser's settings for a sheet, with those that a program's constants give. Throws Error if one is not
/// positive.
VectorSettings vector_settings(const Program& program, const Sheet& sheet);

/// Vectorises a sheet onto a blackboard. Contours, remnants, lettering and tips are posted only if a rule reads them or
/// they are `wanted`.
void post_sheet(const Program& program, const Sheet& sheet, const std::vector<ModeId>& wanted, Blackboard& board);
/// Its vectors alone, with the evidence gathered already; null if none is needed.
void post_ink(const Program& program, const Sheet& sheet, const std::vector<ModeId>& wanted, const Evidence* evidence,
              Blackboard& board);

/// The constants that say how a scan's colours are to be taken, with their types.
const std::map<std::string, Type>& colour_constants();

/// What they say. Throws Error for a palette that is amiss.
Colours colour_settings(const Program& program);

}  // namespace linewise
