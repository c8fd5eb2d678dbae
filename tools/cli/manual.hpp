// The manual page and the shell's completion, both made from the command line's own declarations.
#pragma once

#include <string>

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace linewise {

/// In roff.
std::string manual_page(const CLI::App& app);
std::string bash_completion(const CLI::App& app);

}  // namespace linewise
