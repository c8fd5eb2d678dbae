#pragma once

#include "engine/builtins/builtin.hpp"

namespace linewise {

/// The reference of the vectoriser's modes and of a table's built-ins, as Markdown.
std::string builtin_reference(const BuiltinTable& table);

}  // namespace linewise
