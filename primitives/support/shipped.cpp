#include "primitives/support/shipped.hpp"

namespace linewise {

std::filesystem::path shipped_folder(const char* name, const char* sign, const char* in_source) {
  std::error_code ignored;
  const std::filesystem::path root =
      std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
  for (const std::filesystem::path& folder : {root / "share/linewise" / name, root / name}) {
    if (std::filesystem::is_regular_file(folder / sign, ignored)) return folder;
  }
  return in_source;
}

}  // namespace linewise
