// The built-ins that take a notation are made anew for each notation, as what they give depends on its fields.
#pragma once

#include "engine/builtins/builtin.hpp"

namespace linewise {

struct Notation;

/// What every parse has, before the notation's own fields.
const std::vector<std::pair<std::string, Type>>& standard_fields();

/// The record that `parse` gives.
Type parse_type(const Notation& notation);

/// A row's `alternatives` and their `chances`. What is parsed is a list of those.
Type readings_type();

/// `general` is one of the table's whose last parameter is a notation.
Builtin for_notation(const Builtin& general, std::shared_ptr<const Notation> notation);

}  // namespace linewise
