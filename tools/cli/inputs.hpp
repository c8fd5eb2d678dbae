#pragma once

#include "tools/api/linewise.hpp"
#include "tools/cli/commands.hpp"

namespace linewise {

/// The pack that the options name. It says so on standard error if that needs an earlier edition.
Pack pack_of(const Options& options, bool tests = false);

/// It reads the files that the options name, but decodes no page yet.
Input input_of(const Options& options);

/// The page that was asked for, or else all.
std::vector<size_t> pages_of(const Input& input);

}  // namespace linewise
