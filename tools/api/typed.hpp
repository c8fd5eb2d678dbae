// Numbers and places as a user types them. Each throws Error for anything else.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// A whole number, with or without '#' before it.
uint32_t typed_number(const std::string& text);
/// "X,Y".
Point typed_point(const std::string& text);
/// "X1,Y1,X2,Y2": two opposite corners.
Box typed_box(const std::string& text);

/// A line's first word and the rest, without spaces around them.
std::pair<std::string, std::string> first_word(const std::string& line);

}  // namespace linewise
