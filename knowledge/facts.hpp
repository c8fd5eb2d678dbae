#pragma once

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"

namespace linewise {

/// Posts the elements of a facts file: a JSON array of {"class": ..., attribute: value, ...}, each with an optional
/// "geometry" and "confidence"; or {"version": 1, "facts": [...]}. Throws Error with the line and column of a mistake.
void post_facts(const SourceFile& file, const Program& program, Blackboard& board);

}  // namespace linewise
