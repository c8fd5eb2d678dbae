#pragma once

#include <nlohmann/json_fwd.hpp>

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"
#include "primitives/geo/georeference.hpp"

namespace linewise {

inline constexpr const char* kPriorMode = "prior";

/// Posts each geometry of a GeoJSON file as a `prior`, with those of its properties that the mode declares. Its
/// coordinates are on the earth if the sheet is `placed`, and otherwise pixels. Throws Error.
void post_prior(const SourceFile& file, const std::optional<Georeference>& placed, const Box& sheet,
                const Program& program, Blackboard& board);

/// Puts the features of a GeoJSON collection into the pixels of a sheet, if that is placed. Throws Mistake.
void collection_to_pixels(nlohmann::json& collection, const std::optional<Georeference>& placed);

}  // namespace linewise
