#pragma once

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"
#include "primitives/geo/georeference.hpp"

namespace linewise {

inline constexpr const char* kPriorMode = "prior";

/// Posts each geometry of a GeoJSON file as a `prior`, with those of its properties that the mode declares. Its
/// coordinates are on the earth if the sheet is `placed`, and otherwise pixels. Throws Error.
void post_prior(const SourceFile& file, const std::optional<Georeference>& placed, const Box& sheet,
                const Program& program, Blackboard& board);

}  // namespace linewise
