#pragma once

#include <optional>
#include <string_view>

namespace linewise {

/// The offset of the innermost bracket or quote that is open at offset `stop` and is never closed, if there is one.
/// A parse that fails at `stop` has then most likely failed because of it.
std::optional<size_t> unclosed_before(std::string_view text, size_t stop);

}  // namespace linewise
