#pragma once

#include "primitives/lettering/finder.hpp"

namespace linewise {

/// Takes a sheet's text layer as one more reading of its rows, and adds or lengthens rows where the picture bears out
/// words that they lack. If there is an `alphabet`, words with other characters are left out.
void take_text_layer(std::vector<LetteredRow>& rows, const Sheet& sheet, TextReader& reader,
                     std::string_view alphabet = {});

}  // namespace linewise
