#pragma once

#include "engine/program/type.hpp"
#include "engine/program/value.hpp"

namespace linewise {

/// A value as a message shows it: lengths in px, angles in deg, and an element as its number after '#'.
std::string value_text(const Value& value, const Type& type);

}  // namespace linewise
