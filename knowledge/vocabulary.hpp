// The names that packs declare and mention, told from their syntax alone, so also of packs that do not compile.
#pragma once

#include <functional>
#include <memory>

#include "dsl/scopes.hpp"
#include "knowledge/knowledge_file.hpp"

namespace linewise {

/// A span that outlives its compiler.
struct SourcePlace {
  std::shared_ptr<const SourceFile> source;
  uint32_t begin = 0;
  uint32_t end = 0;
};

/// What is loaded with a pack, by whose it is.
struct Vocabulary {
  std::set<PackName> shipped;                  ///< What the shipped packs declare.
  std::map<std::string, std::string> changed;  ///< Their names whose meaning has changed, and how.
  std::set<PackName> own;                      ///< What the user's packs declare.
  /// The first place at which each name is declared or mentioned by a user's pack that states no edition.
  std::map<PackName, SourcePlace> declared;
  std::map<PackName, SourcePlace> mentioned;
};

enum class NameRole : uint8_t { Declared, Mentioned };
using NameVisitor = std::function<void(NameRole role, const PackName& name, const Span& place)>;

/// Whatever could be a constant is mentioned as one. An attribute is mentioned without its mode.
void each_name(const Node& rules, const NameVisitor& visit);
void each_name(const Knowledge& knowledge, const NameVisitor& visit);

}  // namespace linewise
