// It is not part of the library's interface.
#pragma once

#include "tools/api/linewise.hpp"

namespace linewise {

/// Decodes, cleans and places the page that an input names, and lets go of its file and pixels. Throws Error.
Sheet sheet_for(Input& input, const Colours& colours, bool with_text_layer = false);

/// The page that an input has decoded, for placing it. `file` is null if the pixels were given.
PageSource source_of(const Input& input, const ScanFile* file);

}  // namespace linewise
