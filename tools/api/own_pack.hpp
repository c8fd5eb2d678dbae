#pragma once

#include <filesystem>
#include <string>

namespace linewise {

/// The folder of a pack that Linewise may write to; empty for one that is shipped with it and given by name.
std::filesystem::path own_pack_folder(const std::string& pack);

}  // namespace linewise
