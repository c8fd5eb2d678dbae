#pragma once

#include "primitives/text/row_picture.hpp"

namespace linewise {

/// Puts the spaces between letters right by the gaps in the ink, which tell them better than the reader does. `capital`
/// is the height of the capitals in the picture.
void respace(Transcript::Option& option, const RowPicture& picture, double capital);

}  // namespace linewise
