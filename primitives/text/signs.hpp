#pragma once

#include <string_view>

#include "primitives/text/cells.hpp"

namespace linewise {

/// The character in a cell if it is one that is told by shape and place, because Tesseract's model lacks it or often
/// loses it: one of ± ° . , - +. Otherwise empty.
std::string_view sign_in(const LevelRow::Cell& cell, const LevelRow& row);

}  // namespace linewise
