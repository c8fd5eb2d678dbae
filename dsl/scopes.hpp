// Which pack each source belongs to, and which packs build on which. That decides what a name means in a file.
// It is written out as one more source, so that whatever keeps a program's sources, as a trace does, keeps this too.
#pragma once

#include <map>
#include <set>

#include "engine/program/source.hpp"

namespace linewise {

/// Names of different kinds never clash.
enum class NameKind : uint8_t { Mode, Attribute, Function, Constant, Phase, RuleSet, Rule, NetworkObject, Notation };

/// As a message says it: "rule set".
const char* noun_for(NameKind kind);

/// A rule is named "set.rule", and an attribute "mode.attribute".
using PackName = std::pair<NameKind, std::string>;

/// A pack, by its place in the list of those that are loaded.
using ScopeId = uint32_t;

struct PackScope {
  std::string name;  ///< Of its folder.
  bool shipped = false;
  std::set<uint32_t> files;
  std::set<ScopeId> bases;  ///< The packs that it builds on, however indirectly.
};

class Scopes {
 public:
  /// `packs` ends with the main one. `newer` are names that the shipped packs have gained since the others were
  /// written, and which those others therefore do not mean.
  static SourceFile describe(const std::vector<PackScope>& packs, const std::set<PackName>& newer);

  /// Reads that description. If it is not among the sources, they are all of one pack.
  explicit Scopes(const std::vector<SourceFile>& sources);

  /// Generated text is of the pack that it was generated from. What is of none, as a query or a setting, is `outer()`.
  ScopeId of(const Span& span) const;
  /// It builds on all the packs.
  ScopeId outer() const { return static_cast<ScopeId>(packs_.size()); }

  bool sees(ScopeId user, ScopeId base) const;
  /// Whether a name of the one takes the place of the same name of the other.
  bool hides(ScopeId one, ScopeId other) const;
  bool shipped(ScopeId scope) const { return scope < outer() && packs_[scope].shipped; }
  bool is_newer(NameKind kind, const std::string& name) const { return newer_.contains({kind, name}); }
  /// The pack's name, made fit to begin a name of the rule language.
  std::string name(ScopeId scope) const { return scope < outer() ? packs_[scope].name : "outer"; }

 private:
  void read(const std::string& line);

  const std::vector<SourceFile>& sources_;
  std::vector<PackScope> packs_;
  std::map<uint32_t, ScopeId> owners_;
  std::set<PackName> newer_;
};

}  // namespace linewise
