#pragma once

#include "tools/review/review.hpp"

namespace linewise {

/// Serves the review page on 127.0.0.1 until the process is interrupted. `save` writes the corrected result, and
/// returns the names of the files; it may be empty. `say` is told the address.
void serve_review(Review& review, int port, const std::function<std::string()>& save,
                  const std::function<void(const std::string&)>& say);

}  // namespace linewise
