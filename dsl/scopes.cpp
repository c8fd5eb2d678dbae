#include "dsl/scopes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "dsl/check/searches.hpp"

namespace linewise {
namespace {

constexpr const char* kScopesSource = "<packs>.txt";
/// Traces hold these words.
constexpr std::array<const char*, 9> kKindNouns{"mode",     "attribute", "function",       "constant", "phase",
                                                "rule set", "rule",      "network object", "notation"};

std::string as_identifier(std::string name) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  std::replace_if(
      name.begin(), name.end(), [&](char c) { return !is_digit(c) && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z'); },
      '_');
  return name.empty() || is_digit(name.front()) ? "_" + name : name;
}

}  // namespace

const char* noun_for(NameKind kind) { return kKindNouns.at(static_cast<size_t>(kind)); }

SourceFile Scopes::describe(const std::vector<PackScope>& packs, const std::set<PackName>& newer) {
  std::string text;
  for (const PackScope& pack : packs) {
    text += fmt::format("{} {}\nfiles {}\nbases {}\n", pack.shipped ? "shipped" : "pack", as_identifier(pack.name),
                        fmt::join(pack.files, " "), fmt::join(pack.bases, " "));
  }
  for (const auto& [kind, name] : newer) text += fmt::format("newer {} {}\n", name, noun_for(kind));
  return {kScopesSource, text};
}

Scopes::Scopes(const std::vector<SourceFile>& sources) : sources_(sources) {
  for (const SourceFile& source : sources) {
    if (source.name != kScopesSource) continue;
    std::istringstream lines(source.text);
    for (std::string line; std::getline(lines, line);) read(line);
  }
  for (uint32_t file = 0; !packs_.empty() && file < sources.size(); ++file) {
    if (sources[file].name == Searches::kSource) owners_[file] = outer() - 1;
  }
}

void Scopes::read(const std::string& line) {
  std::istringstream words(line);
  words.imbue(std::locale::classic());
  std::string key;
  std::string name;
  words >> key;
  if (key == "pack" || key == "shipped") {
    words >> name;
    packs_.push_back({as_identifier(name), key == "shipped"});
  } else if (key == "newer") {
    std::string noun;
    std::getline(words >> name >> std::ws, noun);
    const auto* const kind = std::find(kKindNouns.begin(), kKindNouns.end(), noun);
    if (kind != kKindNouns.end()) newer_.emplace(static_cast<NameKind>(kind - kKindNouns.begin()), name);
  } else {
    for (uint32_t number = 0; !packs_.empty() && words >> number;) {
      if (key == "files") owners_[number] = outer() - 1;
      if (key == "bases") packs_.back().bases.insert(number);
    }
  }
}

ScopeId Scopes::of(const Span& span) const {
  if (owners_.empty()) return outer();
  const auto owner = owners_.find(as_written(sources_, span).file);
  return owner == owners_.end() ? outer() : owner->second;
}

bool Scopes::sees(ScopeId user, ScopeId base) const {
  return user == base || user == outer() || packs_[user].bases.contains(base);
}

bool Scopes::hides(ScopeId one, ScopeId other) const {
  return !sees(other, one) && (sees(one, other) || (!shipped(one) && shipped(other)));
}

}  // namespace linewise
