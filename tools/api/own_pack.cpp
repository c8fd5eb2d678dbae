// Where packs are found, and which of them are the user's.
#include "tools/api/own_pack.hpp"

#include <cstdlib>
#include <sstream>

#include "primitives/neural/weights.hpp"
#include "primitives/support/shipped.hpp"
#include "tools/api/linewise.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

fs::path& shipped_packs() {
  static fs::path folder = shipped_folder("rules", "common/knowledge.yaml", LINEWISE_SOURCE_RULES);
  return folder;
}

}  // namespace

bool use_shipped_packs(const char* folder) {
  shipped_packs() = folder;
  if (const fs::path models = (shipped_packs() / "../models").lexically_normal(); fs::exists(models))
    use_shipped_models(models);
  return true;
}

std::vector<fs::path> default_pack_folders() {
  std::vector<fs::path> folders;
  const char* const variable = std::getenv("LINEWISE_RULES");
  std::istringstream listed(variable != nullptr ? variable : "");
  for (std::string folder; std::getline(listed, folder, ':');) {
    if (!folder.empty()) folders.emplace_back(folder);
  }
  folders.push_back(shipped_packs());
  return folders;
}

fs::path own_pack_folder(const std::string& pack) {
  fs::path folder = pack_folder(pack, {default_pack_folders()});
  return pack.find('/') == std::string::npos && folder == shipped_packs() / pack ? fs::path() : folder;
}

}  // namespace linewise
