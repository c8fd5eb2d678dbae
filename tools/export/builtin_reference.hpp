#pragma once

#include "engine/builtins/builtin.hpp"

namespace linewise {

/// The reference of the vectoriser's modes and of a table's built-ins, as Markdown.
std::string builtin_reference(const BuiltinTable& table);

/// "length", "[point]".
std::string type_text(const Type& type);
/// "near(a, b, within: length = 2pen)".
std::string signature(const Builtin& builtin);

}  // namespace linewise
