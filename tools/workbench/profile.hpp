#pragma once

#include "engine/run/engine.hpp"

namespace linewise {

/// A table of what each rule has cost, dearest first, and then the rules that never fired.
std::string profile_text(const Program& program, const Engine& engine);

}  // namespace linewise
