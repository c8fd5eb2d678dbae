#include "knowledge/editions.hpp"

#include <algorithm>
#include <charconv>

#include "primitives/support/files.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr const char* kEditionsFolder = "editions";

/// Zero if the folder's name is no edition's.
int edition_number(const fs::path& folder) {
  constexpr int kLastEdition = 9999;
  const std::string name = folder.filename();
  int number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number > 0 && number <= kLastEdition && name == std::to_string(number) ? number : 0;
}

/// Canonical as far as it exists, and without a slash at the end.
fs::path resolved(const fs::path& folder) {
  std::error_code ignored;
  const fs::path whole = fs::weakly_canonical(folder, ignored);
  return whole.has_filename() ? whole : whole.parent_path();
}

}  // namespace

Editions::Editions(const std::vector<fs::path>& search) {
  for (const fs::path& root : search) {
    for (const fs::path& folder : entries_of(root / kEditionsFolder)) {
      if (edition_number(folder) == 0) continue;
      frozen_.insert(edition_number(folder));
      roots_.insert(resolved(root));
    }
  }
}

int Editions::frozen_in(const fs::path& pack) const {
  const fs::path edition = resolved(pack).parent_path();
  const fs::path all = edition.parent_path();
  return all.filename() == kEditionsFolder && roots_.contains(all.parent_path()) ? edition_number(edition) : 0;
}

bool Editions::is_shipped(const fs::path& pack) const {
  return frozen_in(pack) > 0 ||
         std::any_of(frozen_.begin(), frozen_.end(), [&](int edition) { return in_edition(pack, edition) != pack; });
}

fs::path Editions::in_edition(const fs::path& pack, int edition) const {
  if (!frozen_.contains(edition)) return pack;
  const fs::path whole = resolved(pack);
  if (!roots_.contains(whole.parent_path())) return pack;
  const fs::path kept = whole.parent_path() / kEditionsFolder / std::to_string(edition) / whole.filename();
  std::error_code ignored;
  return fs::is_directory(kept, ignored) ? kept : pack;
}

int Editions::of(const Program& program) const {
  for (const SourceFile& source : program.sources) {
    const fs::path folder = fs::path(source.name).parent_path();
    if (const int edition = folder.empty() ? 0 : frozen_in(folder); edition > 0) return edition;
  }
  return current();
}

std::string edition_warning(const Program& program) {
  const auto found = std::find_if(program.warnings.begin(), program.warnings.end(), [](const std::string& warning) {
    return warning.find(kEditionWarningMark) < warning.find('\n');
  });
  return found == program.warnings.end() ? "" : *found;
}

}  // namespace linewise
