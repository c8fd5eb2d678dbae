#pragma once

#include <string_view>

namespace linewise {

/// The edits of single bytes that turn one word into another; swapping two neighbours is one.
size_t edit_distance(std::string_view a, std::string_view b);

}  // namespace linewise
