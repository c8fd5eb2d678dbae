#pragma once

#include "dsl/diagnostics.hpp"
#include "dsl/syntax/tree.hpp"
#include "engine/builtins/builtin.hpp"
#include "engine/program/program.hpp"
#include "primitives/support/error.hpp"

namespace linewise {

/// A constant as a knowledge file or the command line gives it.
struct ConstantSource {
  std::string name;
  Span span;  ///< Of the name.
  enum class Form : uint8_t { Single, List, Choice };
  Form form = Form::Single;  ///< Whether the values make a list, or are to be tried one by one.
  struct Item {
    std::string text;
    bool is_string = false;  ///< A string as it stands, not an expression.
    Span span;
    std::vector<Item> items;  ///< If it is a list itself.
  };
  std::vector<Item> values;
  std::string about;
  bool derived = false;  ///< Nobody declared it, so it gets no warning for being unused.
};

/// Errors in a pack's text, with as much of the program as could be made out.
class CompileError : public Error {
 public:
  CompileError(const std::string& text, std::vector<Remark> found, Program unfinished)
      : Error(text), errors(std::move(found)), program(std::move(unfinished)) {}

  std::vector<Remark> errors;
  Program program;
};

/// Text in, engine program out. It reads no files: `use` lines are handed back for the caller to follow.
class Compiler {
 public:
  explicit Compiler(const BuiltinTable& builtins = BuiltinTable::standard()) : builtins_(builtins) {}

  /// Registers a text that spans can point into, and returns its number.
  uint32_t add_source(SourceFile source);
  /// The rule files so far.
  const std::vector<Node>& files() const { return files_; }
  const BuiltinTable& builtins() const { return builtins_; }
  const SourceFile& source(uint32_t file) const { return program_.sources[file]; }
  /// Parses a source as rules, and returns the names in its `use` lines.
  std::vector<Node> add_rules(uint32_t file);
  /// Parses a source as conditions, which become the last of the program's tests.
  void add_query(uint32_t file);
  /// Has the tests compiled that stand in the sources which are warned about.
  void keep_tests() { keep_tests_ = true; }
  /// Notes that a knowledge file or setting takes effect after those noted so far.
  void note_order(uint32_t file) { program_.reading_order.push_back(file); }
  /// Puts a rule file after those added so far: its rules lose ties with theirs, and its replacements win.
  void move_last(uint32_t file);
  /// Asks for warnings about a source. In a library, what nothing uses is there for other packs.
  void warn_about(uint32_t file, bool library) { warned_.emplace(file, library); }
  /// Says that a file or pack could not be loaded, so that checking the rest would only report its names as unknown.
  void give_up() { complete_ = false; }
  /// A later constant of the same name replaces an earlier one, whose type it must keep.
  void add_constant(ConstantSource constant) { constants_.push_back(std::move(constant)); }

  void set_examples(std::shared_ptr<const Classifier> examples) { program_.examples = std::move(examples); }
  void add_picture(std::shared_ptr<const TaughtPicture> picture) { program_.pictures.push_back(std::move(picture)); }

  /// Has this look at the finished program, to add errors and warnings of its own.
  void check_last(std::function<void(const Program&, Diagnostics&)> check) { last_check_ = std::move(check); }

  Diagnostics& diagnostics() { return diagnostics_; }

  /// Checks and plans everything. Throws CompileError with every diagnostic if there is any.
  Program finish() &&;

 private:
  void stop_on_errors();

  const BuiltinTable& builtins_;
  Program program_;
  Diagnostics diagnostics_;
  std::vector<Node> files_;
  std::vector<ConstantSource> constants_;
  std::map<uint32_t, bool> warned_;
  std::optional<Node> query_;
  std::function<void(const Program&, Diagnostics&)> last_check_;
  bool keep_tests_ = false;
  bool complete_ = true;
};

/// Compiles one rule text that uses no other file.
Program compile_text(std::string text, const BuiltinTable& builtins = BuiltinTable::standard());

}  // namespace linewise
