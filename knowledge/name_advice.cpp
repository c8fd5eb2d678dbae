#include "knowledge/name_advice.hpp"

#include <fmt/format.h>

#include "dsl/syntax/parser.hpp"
#include "knowledge/text_file.hpp"
#include "knowledge/vocabulary.hpp"

namespace linewise {
namespace {

/// What a message says is unknown: no name, or one for each kind that it could be of.
std::vector<PackName> unknown_in(const std::string& message) {
  static const std::vector<std::pair<std::string, NameKind>> openings{
      {"unknown mode '", NameKind::Mode},         {"unknown type '", NameKind::Mode},
      {"unknown type '", NameKind::Notation},     {"unknown function '", NameKind::Function},
      {"unknown notation '", NameKind::Notation}, {"unknown name '", NameKind::Notation}};
  std::vector<PackName> names;
  for (const auto& [opening, kind] : openings) {
    if (message.starts_with(opening))
      names.emplace_back(kind, message.substr(opening.size(), message.find('\'', opening.size()) - opening.size()));
  }
  return names;
}

/// The files that declare each of the names, as `use` takes them.
void find_homes(std::map<PackName, std::vector<std::string>>& homes, const PackOptions& options) {
  for (const std::string& pack : pack_names(options)) {
    for (const std::filesystem::path& file : pack_files(pack_folder(pack, options), {".rules"})) {
      try {
        const std::string text = decode_text(file).file.text;
        if (std::none_of(homes.begin(), homes.end(),
                         [&](const auto& entry) { return text.find(entry.first.second) != std::string::npos; }))
          continue;
        Diagnostics ignored;
        const std::optional<Node> rules = parse_rules(text, 0, ignored);
        if (!rules) continue;
        each_name(*rules, [&](NameRole role, const PackName& name, const Span&) {
          if (role == NameRole::Declared && homes.contains(name))
            homes[name].push_back(fmt::format("'use {}.{}'", pack, file.stem().string()));
        });
      } catch (const Error&) {
        // A file of another pack that cannot be read is no concern of this one.
      }
    }
  }
}

}  // namespace

CompileError with_name_advice(const CompileError& failure, const PackOptions& options) {
  constexpr size_t kMostHomes = 3;
  std::map<PackName, std::vector<std::string>> homes;
  for (const Remark& error : failure.errors) {
    for (const PackName& name : unknown_in(error.message)) homes[name];
  }
  if (homes.empty()) return failure;
  find_homes(homes, options);
  Diagnostics advised;
  for (Remark error : failure.errors) {
    std::vector<std::string> lines;
    for (const PackName& name : unknown_in(error.message))
      lines.insert(lines.end(), homes[name].begin(), homes[name].end());
    lines.resize(std::min(lines.size(), kMostHomes));
    if (!lines.empty()) {
      const size_t end = std::min(error.message.find(';'), error.message.size());
      error.message.insert(end, fmt::format("; it comes with {}", fmt::join(lines, " or ")));
    }
    advised.error(error.span, std::move(error.message));
  }
  return {advised.render(failure.program.sources), advised.errors(), failure.program};
}

}  // namespace linewise
