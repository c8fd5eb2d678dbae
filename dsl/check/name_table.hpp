// Several packs may each have their own meaning of a name. Every meaning gets a key, which is what the compiled program
// calls it: the name itself for the one that hides the others, and the name after its pack's for the rest, as in
// `common_glyph`. So nothing after the checks has to know of packs.
#pragma once

#include <optional>

#include "dsl/scopes.hpp"
#include "dsl/syntax/tree.hpp"

namespace linewise {

/// The names of one kind. All are declared, then the table is settled, and then they can be looked up.
class NameTable {
 public:
  NameTable(const Scopes& scopes, NameKind kind) : scopes_(scopes), kind_(kind) {}

  /// A mode, function or rule gets a meaning of its own, unless it is there already in a pack that neither hides this
  /// one nor is hidden by it. Packs share a constant, phase or rule set, unless it is newer than the user's packs.
  void declare(const std::string& name, const Span& place);
  void settle();

  struct Found {
    std::string key;  ///< The name itself, if nothing declares it.
    /// It is of the place's own pack or of one that this builds on, and is not newer. If not, any other reading of the
    /// name comes first: a built-in, a variable's attribute or a symbol.
    bool known = false;
  };
  Found find(const std::string& name, const Span& place) const;
  std::string key(const std::string& name, const Span& place) const { return find(name, place).key; }
  std::string key(const Node& name) const { return key(name.text, name.span); }

  /// A pack that is built on, and has a meaning that a declaration hides. Names that are newer do not count.
  std::optional<std::string> hidden_by(const std::string& name, const Span& place) const;

 private:
  struct Meaning {
    std::vector<ScopeId> scopes;  ///< That declare it.
    std::string key;
  };

  bool is_seen(const Meaning& meaning, ScopeId from) const;
  const Meaning& nearest(const std::vector<Meaning>& meanings, ScopeId from) const;

  const Scopes& scopes_;
  NameKind kind_;
  std::map<std::string, std::vector<Meaning>> names_;
};

}  // namespace linewise
