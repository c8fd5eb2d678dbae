#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace linewise {

/// Makes a folder with a small pack that works and has a test, and returns its files. Throws Error, and leaves nothing,
/// if something is there already or the pack to extend will not do.
std::vector<std::filesystem::path> make_starter_pack(const std::filesystem::path& folder, const std::string& extends);

}  // namespace linewise
