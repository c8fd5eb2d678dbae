#pragma once

namespace linewise {

/// Returns the exit status. Throws Error for bad input or a failed check.
int run_command_line(int argc, char** argv);

}  // namespace linewise
