#pragma once

#include "dsl/check/name_table.hpp"
#include "dsl/diagnostics.hpp"
#include "dsl/syntax/tree.hpp"
#include "engine/builtins/builtin.hpp"
#include "engine/program/program.hpp"
#include "primitives/notation/notation.hpp"

namespace linewise {

/// A constant or a `define`, compiled when it is first used, so that they may be written in any order.
struct Named {
  enum class State : uint8_t { Waiting, Compiling, Done };

  const Node* body = nullptr;  ///< Null after a syntax error.
  std::vector<Attribute> parameters;
  State state = State::Waiting;
  bool used = false;
  Expression compiled;  ///< With parameter i in slot i.
};

/// A notation, with what all packs say of it.
struct NotationSource {
  std::string start;                                      ///< The part that is written first.
  std::map<std::string, std::vector<const Node*>> parts;  ///< The phrases that are each one's alternatives.
  std::map<std::string, const Node*> unused;              ///< The names of the parts that nothing refers to.
  std::shared_ptr<Notation> compiled = std::make_shared<Notation>();
  std::vector<std::pair<uint32_t, const Node*>> lists;  ///< Each `one of`: its step, and the constant's name.
  std::map<const Builtin*, const Builtin*> builtins;    ///< Its own forms of those that take a notation.
};

/// What the passes of one compilation share.
struct Context {
  Program& program;
  Diagnostics& diagnostics;
  const BuiltinTable& builtins;
  Scopes scopes{program.sources};
  NameTable mode_names{scopes, NameKind::Mode};
  NameTable function_names{scopes, NameKind::Function};
  NameTable constant_names{scopes, NameKind::Constant};
  NameTable phase_names{scopes, NameKind::Phase};
  NameTable notation_names{scopes, NameKind::Notation};
  std::map<std::string, NotationSource> notations;
  std::map<std::string, Named> constants;  ///< By key, as the functions are.
  std::map<std::string, Named> functions;
  int depth = 0;                          ///< Of constants and functions being compiled for one another.
  uint32_t locals = 0;                    ///< How many list comprehensions there have been.
  std::map<const Node*, bool> variables;  ///< Each variable's declaration, and whether any branch uses it.

  void error(const Node& node, std::string message) const { diagnostics.error(node.span, std::move(message)); }

  /// Warns if a rule or function of the pack itself hides one that it could have been meant to replace.
  void warn_if_hiding(const NameTable& table, const std::string& name, const Span& place, const char* keyword) const;

  /// The mode that a name means where it stands.
  std::optional<ModeId> find_mode(const Node& name) const;
  /// Reports a name that is no mode's.
  std::optional<ModeId> mode(const Node& name) const;
  /// The same, but `object` stands for every class of objects, unless a mode has that name. Empty after an error.
  ModeChoice modes_named(const Node& name) const;
  /// The modes that are declared with `object`.
  ModeChoice object_modes() const;
  /// Reports a name that is no phase's.
  uint32_t phase(const Node& name) const;
  /// The choices of a Modes node, followed by those that they imply. What it excludes with `not` is left to the caller.
  Type element_type(const Node& modes) const;
  /// The type that a Modes node spells: a type's name, modes, or a notation for what it parses to.
  Type declared_type(const Node& modes) const;
  /// The Parameter children of a declaration.
  std::vector<Attribute> parameters(const Node& declaration) const;
};

/// Whether a word is the name of a type, such as `length`.
bool is_type_name(const std::string& word);

/// The keys of a map, or the names of a list's items.
template <class Container>
std::vector<std::string> names_in(const Container& container) {
  std::vector<std::string> names;
  names.reserve(container.size());
  for (const auto& item : container) {
    if constexpr (requires { item.first; }) {
      names.push_back(item.first);
    } else {
      names.push_back(item.name);
    }
  }
  return names;
}

}  // namespace linewise
