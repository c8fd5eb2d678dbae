// It is not part of the library's interface.
#pragma once

#include "tools/api/linewise.hpp"

namespace linewise {

/// Decodes, cleans and places the page that an input names, and lets go of its file and pixels. Throws Error.
Sheet sheet_for(Input& input, const Colours& colours, bool with_text_layer = false);

}  // namespace linewise
