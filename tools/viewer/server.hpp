#pragma once

#include "tools/viewer/live_run.hpp"

namespace linewise {

/// Serves the viewer on 127.0.0.1, to its own page only, until the process is interrupted. Port 0 takes any free one.
/// `say` is told the address, and of each new run. Throws Error if the port is taken.
void serve_viewer(LiveRun& live, int port, const std::function<void(const std::string&)>& say);

}  // namespace linewise
