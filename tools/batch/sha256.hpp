#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace linewise {

/// As 64 hexadecimal digits.
std::string sha256_of(std::string_view bytes);
/// The same for a file of any size. Empty if it cannot be read.
std::string sha256_of_file(const std::filesystem::path& file);

}  // namespace linewise
