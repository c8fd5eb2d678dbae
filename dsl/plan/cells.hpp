#pragma once

#include "dsl/diagnostics.hpp"
#include "engine/program/program.hpp"

namespace linewise {

/// Moves each attribute that some rule changes into a hidden mode of its own, and makes the patterns whose attribute
/// is read ask for that mode too. Changing the attribute then only replaces one fact, and the engine's ordinary
/// bookkeeping undoes and redoes exactly the matches that read it.
void separate_cells(Program& program, Diagnostics& diagnostics);

}  // namespace linewise
