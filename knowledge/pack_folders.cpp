#include "knowledge/pack_folders.hpp"

#include <fmt/format.h>

#include <set>

#include "dsl/diagnostics.hpp"
#include "knowledge/learning/examples.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {

namespace fs = std::filesystem;

bool has_knowledge(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / kKnowledgeFile, ignored);
}

bool has_examples(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / kExamplesFile, ignored);
}

bool is_pack(const fs::path& folder) {
  return has_knowledge(folder) || has_examples(folder) || !pack_files(folder, {".rules"}).empty();
}

std::string unknown_pack(const std::string& name, const PackOptions& options) {
  const std::vector<std::string> names = pack_names(options);
  const std::string advice = did_you_mean(name, names);
  if (!advice.empty() || names.empty()) return fmt::format("unknown pack '{}'{}", name, advice);
  return fmt::format("unknown pack '{}'; give a folder or one of: {}", name, fmt::join(names, ", "));
}

fs::path pack_folder(const std::string& pack, const PackOptions& options) {
  // A bare name means the shipped pack, whatever folders there are where the user happens to stand.
  const bool bare = !pack.empty() && !pack.starts_with('.') && pack.find('/') == std::string::npos;
  for (const fs::path& root : options.search) {
    if (bare && is_pack(root / pack)) return root / pack;
  }
  if (is_pack(pack)) return pack;
  std::error_code ignored;
  if (!fs::is_directory(pack, ignored)) throw Error("error: " + unknown_pack(pack, options));
  throw Error(fmt::format("{}: error: not a pack: the folder has no {} and no .rules file", pack, kKnowledgeFile));
}

std::vector<std::string> pack_names(const PackOptions& options) {
  std::set<std::string> names;
  for (const fs::path& root : options.search) {
    for (const fs::path& folder : entries_of(root)) {
      if (is_pack(folder)) names.insert(folder.filename());
    }
  }
  return {names.begin(), names.end()};
}

std::vector<fs::path> pack_files(const fs::path& folder, const std::vector<std::string>& endings) {
  std::vector<fs::path> paths = entries_of(folder);
  std::erase_if(paths, [&](const fs::path& path) {
    return std::find(endings.begin(), endings.end(), path.extension()) == endings.end();
  });
  return paths;
}

}  // namespace linewise
