#pragma once

#include <iosfwd>

#include "tools/export/feature.hpp"

namespace linewise::lsp {

/// Speaks the Language Server Protocol until `exit` or the end of the input. Returns whether `shutdown` came first.
bool serve(std::istream& in, const Sink& out);

}  // namespace linewise::lsp
