#include "tools/lsp/workspace.hpp"

#include "dsl/compiler.hpp"
#include "tools/api/linewise.hpp"
#include "tools/lsp/document.hpp"

namespace linewise::lsp {

void Workspace::edit(const Path& file, std::string text) {
  if (text.starts_with("\uFEFF")) text.erase(0, 3);
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  std::erase(text, '\r');
  open_[file] = std::move(text);
}

const std::string& Workspace::text(const Path& file) const {
  static const std::string nothing;
  const auto found = open_.find(file);
  return found == open_.end() ? nothing : found->second;
}

std::vector<Workspace::Path> Workspace::folders() const {
  std::vector<Path> all;
  for (const auto& [file, text] : open_) {
    if (file.has_parent_path() && std::find(all.begin(), all.end(), file.parent_path()) == all.end())
      all.push_back(file.parent_path());
  }
  return all;
}

std::map<Workspace::Path, std::vector<Finding>> Workspace::check(const Path& folder) {
  Checked& pack = packs_[folder];
  std::vector<Remark> remarks;
  bool failed = true;
  try {
    pack.known = load_pack(folder, {default_pack_folders(), {}, &BuiltinTable::standard(), true, open_});
    pack.latest = pack.known.sources;
    remarks = pack.known.remarks;
    failed = false;
  } catch (const CompileError& error) {
    pack.latest = error.program.sources;
    remarks = error.errors;
    // A half-typed line should not take away all that there is to offer, so what was known of the rules is kept.
    Program partial = error.program;
    if (!partial.modes.empty() && (pack.known.modes.empty() || !pack.whole)) pack.known = std::move(partial);
  } catch (const Error& error) {
    const auto first =
        std::find_if(open_.begin(), open_.end(), [&](auto& entry) { return entry.first.parent_path() == folder; });
    if (first == open_.end()) return {};
    pack.latest = {{first->first, first->second}};
    remarks = {{{}, error.what()}};
  }
  pack.whole = pack.whole || !failed;
  std::map<Path, std::vector<Finding>> findings;
  for (const Remark& remark : remarks) {
    const SourceFile& source = pack.latest[remark.span.file];
    findings[canonical_path(source.name)].push_back({source.text, remark, failed});
  }
  return findings;
}

}  // namespace linewise::lsp
