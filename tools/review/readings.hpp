// Where an object's text is, and what else it may say.
#pragma once

#include "tools/api/linewise.hpp"

namespace linewise {

/// Its `text_box`; or its own shape, if that is an area and it has a `text`. Empty if it has neither.
std::optional<RowPlace> text_area(const Program& program, const Blackboard& board, FactId object);

/// The objects whose text lies in an area, or has the area in it.
std::vector<FactId> objects_written_at(const Program& program, const Blackboard& board, const RowPlace& area);

/// What the `lettering` in an area may say, likeliest first, with " / " between rows. They have no `places`.
std::vector<Transcript::Option> readings_in(const Blackboard& board, const RowPlace& area, size_t most);

}  // namespace linewise
