// What the names at a place in a rule file stand for.
#pragma once

#include "engine/program/program.hpp"

namespace linewise::lsp {

struct Symbol {
  /// The numbers are the protocol's kinds of completion.
  enum class Kind : uint8_t {
    Function = 3,
    Field = 5,
    Variable = 6,
    Mode = 7,
    Keyword = 14,
    Rule = 20,
    Constant = 21,
    Notation = 22
  };

  std::string name;
  Kind kind = Kind::Keyword;
  std::string declaration;  ///< In the rule language.
  std::string about;
  std::optional<Span> span;      ///< In the program's sources.
  std::optional<size_t> offset;  ///< Or in the text that was asked about.
};

/// The text may have changed since the program was compiled, and need not parse.
class Symbols {
 public:
  Symbols(const Program& program, const std::string& text) : program_(program), text_(text) {}

  /// The name at an offset. Several built-ins may share one.
  std::vector<Symbol> at(size_t offset) const;

  struct Completion {
    size_t begin = 0;  ///< Of what they would replace.
    std::vector<Symbol> symbols;
  };
  /// What could be typed at an offset.
  Completion complete(size_t offset) const;

 private:
  struct Local {
    Symbol symbol;
    Type type;
  };

  std::vector<Local> variables(size_t offset) const;
  Type type_in_rule(const std::string& rule, const std::string& variable) const;
  std::optional<Type> type_of(const std::string& path, size_t offset) const;
  std::vector<Local> members(const Type& type) const;
  std::optional<ModeId> mode_being_given(size_t offset) const;
  bool wants_mode(size_t offset) const;
  std::vector<Symbol> modes() const;
  std::vector<Symbol> functions() const;
  std::vector<Symbol> constants() const;
  std::vector<Symbol> rules() const;
  std::vector<Symbol> notations() const;
  /// What can be named inside the notation that an offset is in; nothing if it is in none.
  std::vector<Symbol> parts(size_t offset) const;

  const Program& program_;
  const std::string& text_;
};

}  // namespace linewise::lsp
