// A word that the language or the engine gains must stay free for packs that already use it as a name.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <set>

#include "dsl/compiler.hpp"
#include "engine/board/vector_modes.hpp"
#include "primitives/support/files.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// Every word in quotes in the parser's sources, and the names of all built-ins.
std::set<std::string> words_of_the_language() {
  std::set<std::string> words;
  for (const auto& file : entries_of(source_path("dsl/syntax"))) {
    const std::string text = read_file(file);
    for (size_t at = text.find('"'); at != std::string::npos; at = text.find('"', at + 1)) {
      const size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at + 1);
      if (end != std::string::npos && end > at + 1 && text[end] == '"') words.insert(text.substr(at + 1, end - at - 1));
    }
  }
  for (const Mode& mode : vector_modes()) words.insert(mode.name);
  for (const Builtin& builtin : BuiltinTable::standard().all()) words.insert(builtin.name);
  return words;
}

}  // namespace

TEST_CASE("the reserved words are those of the first release, and any other word can name anything") {
  const std::set<std::string> released{"and",    "or",    "not",     "in",   "if",   "then",   "else",
                                       "when",   "where", "let",     "each", "no",   "exists", "nearest",
                                       "either", "rule",  "ruleset", "mark", "make", "group"};
  std::set<std::string> refused;
  for (const std::string& word : words_of_the_language()) {
    const std::string error = error_of([&] {
      compile_text(fmt::format(R"(phases {0}
        mode {0}(own_sort: symbol)
        define {0}(own_value: number) = own_value > 0
        ruleset {0} in phase {0} {{
          rule {0} when
            {0}: {0}
            {0}.own_sort == {0}
            {0}(1)
          then
            make {0}(own_sort: {0}) from {0}
        }})",
                               word));
    });
    CHECK_MESSAGE(error.empty() != released.contains(word), word, ": ", error);
    if (!error.empty()) refused.insert(word);
  }
  CHECK(refused.size() == released.size());
}

}  // namespace linewise::test
