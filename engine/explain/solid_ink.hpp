#pragma once

#include "engine/explain/why_not.hpp"

namespace linewise {

/// Says that the place is a solid shape, if all the misses that were told looked only at the strokes that run into it.
std::optional<Note> solid_note(Replay& replay, const Focus& focus, const std::vector<WhyNot::Told>& told);

}  // namespace linewise
