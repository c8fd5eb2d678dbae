#pragma once

#include "engine/program/program.hpp"
#include "primitives/lettering/finder.hpp"

namespace linewise {

/// How a pack wants lettering found and read.
struct LetteringSettings {
  ReaderChoice reader;
  Interval heights = kUsualHeights;
  bool lifted = false;
  bool sets_scale = false;

  bool operator==(const LetteringSettings&) const = default;
};

/// The constants that say so, with their types.
const std::map<std::string, Type>& lettering_constants();

/// What they say on a sheet of this scale. Throws Error if one is amiss.
LetteringSettings lettering_settings(const Program& program, const Scale& scale);

/// Sets a reader up as they say. Throws Error if one is amiss.
void choose_reader(const Program& program, TextReader& reader);

}  // namespace linewise
