#pragma once

#include <filesystem>

namespace linewise {

/// A folder of data that comes with Linewise: installed beside the program, or in the checkout that it was built in.
/// It must hold the file `sign`. If neither does, it is `in_source`, in the checkout that the program was built from.
std::filesystem::path shipped_folder(const char* name, const char* sign, const char* in_source);

}  // namespace linewise
