#pragma once

#include "dsl/diagnostics.hpp"
#include "dsl/syntax/tree.hpp"
#include "engine/builtins/builtin.hpp"
#include "engine/program/program.hpp"

namespace linewise {

/// A constant as a knowledge file or the command line gives it.
struct ConstantSource {
  std::string name;
  std::string value;
  bool is_text = false;  ///< The value is a text as it stands, not an expression.
  Span span;             ///< Of the value.
  std::string about;
};

/// Text in, engine program out. It reads no files: `use` lines are handed back for the caller to follow.
class Compiler {
 public:
  explicit Compiler(const BuiltinTable& builtins = BuiltinTable::standard()) : builtins_(builtins) {}

  /// Registers a text that spans can point into, and returns its number.
  uint32_t add_source(SourceFile source);
  /// Parses a rule file, and returns the names in its `use` lines.
  std::vector<Node> add_rules(SourceFile source);
  /// A later constant of the same name replaces an earlier one, whose type it must keep.
  void add_constant(ConstantSource constant) { constants_.push_back(std::move(constant)); }

  Diagnostics& diagnostics() { return diagnostics_; }

  /// Checks and plans everything. Throws Error with every diagnostic if there is any.
  Program finish() &&;

 private:
  void stop_on_errors() const;

  const BuiltinTable& builtins_;
  Program program_;
  Diagnostics diagnostics_;
  std::vector<Node> files_;
  std::vector<ConstantSource> constants_;
};

/// Compiles one rule text that uses no other file.
Program compile_text(std::string text, const BuiltinTable& builtins = BuiltinTable::standard());

}  // namespace linewise
