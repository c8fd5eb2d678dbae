#pragma once

#include "tools/teach/painting.hpp"

namespace linewise {

/// Serves the page for painting until the process is interrupted. `say` is told its address.
void serve_painting(Painting& painting, int port, const std::function<void(const std::string&)>& say);

}  // namespace linewise
