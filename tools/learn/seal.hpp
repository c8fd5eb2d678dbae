// A file of learned rules has a first line that tells whether the rest has been edited since.
#pragma once

#include <filesystem>
#include <string>

namespace linewise {

std::string sealed(const std::string& rules);

/// False if there is no such file.
bool is_edited(const std::filesystem::path& file);

}  // namespace linewise
