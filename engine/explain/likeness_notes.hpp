// Says in words how a place differs from the picture that it is like.
#pragma once

#include "engine/explain/near_misses.hpp"
#include "engine/explain/note.hpp"

namespace linewise {

/// Nothing unless the element is a likeness.
std::optional<Note> likeness_note(Replay& replay, ElementId element, Note::Kind kind);

/// For a class that is taught by pictures: the best likeness of it at a place, or that there is none. Nothing for any
/// other modes.
std::optional<Note> best_likeness_note(Replay& replay, const ModeChoice& modes, const Focus& focus);

}  // namespace linewise
