#pragma once

#include "tools/teach/teaching.hpp"

namespace linewise {

/// Serves the page for teaching until the process is interrupted. `say` is told its address.
void serve_teaching(Teaching& teaching, int port, const std::function<void(const std::string&)>& say);

}  // namespace linewise
