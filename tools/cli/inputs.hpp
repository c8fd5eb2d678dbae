#pragma once

#include "tools/api/linewise.hpp"
#include "tools/cli/commands.hpp"

namespace linewise {

/// It reads the files that the options name, but decodes no page yet.
Input input_of(const Options& options);

/// The page that was asked for, or else all.
std::vector<size_t> pages_of(const Input& input);

}  // namespace linewise
