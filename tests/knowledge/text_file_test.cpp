#include "knowledge/text_file.hpp"

#include <doctest/doctest.h>

#include "dsl/format/formatter.hpp"
#include "primitives/support/warnings.hpp"
#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

constexpr const char* kSayWord = "ruleset s { rule r when true then message word }";

/// What the pack says, or else its error.
std::string said_by(const Scratch& scratch, const std::string& yaml, const std::string& rules = kSayWord) {
  scratch.write("p/knowledge.yaml", yaml);
  scratch.write("p/a.rules", rules);
  std::string said;
  Input input;
  input.on_message = [&](const std::string&, const std::string& text) { said += text; };
  const std::string error = error_of([&] { Pack(scratch.path("p")).run(input); });
  return error.empty() ? said : error;
}

}  // namespace

TEST_CASE("bytes that are not UTF-8 are taken as Windows-1252 with a warning, and spoil nothing else") {
  const Scratch scratch;
  const WarningCatcher warnings;
  CHECK(read_text(scratch.write("sound", "Mühlweg\r\n水道 \U0001F4A7")).text == "Mühlweg\n水道 \U0001F4A7");
  CHECK(warnings.caught().empty());
  CHECK(read_text(scratch.write("mixed", "\uFEFFMühlweg\r\nü Caf\xE9ß\r\n\x80 \xC3")).text == "Mühlweg\nü Caféß\n€ Ã");
  REQUIRE(warnings.caught().size() == 1);
  CHECK(warnings.caught()[0] == scratch.path("mixed") +
                                    ":2:6: warning: the byte 0xE9 is not UTF-8, and is read as Windows-1252's 'é', and "
                                    "likewise in line 3; save the file as UTF-8");
  CHECK(
      has(error_of([&] { read_text(scratch.write("other", "a\n\x81")); }), "other:2: error: the byte 0x81 is neither"));
}

TEST_CASE("an accent that is stored apart from its letter is kept, with a warning") {
  const Scratch scratch;
  for (const std::string word : {"Mu\u0308hlweg", "Ти\u0306", "シシ\u3099"}) {
    const WarningCatcher warnings;
    CHECK(read_text(scratch.write("a", "и\u0301\n" + word)).text == "и\u0301\n" + word);
    CHECK(has(warnings.caught().at(0), "a:2:2: warning: this letter and its accent are two characters"));
  }
}

TEST_CASE("the commands tell of a guessed encoding once, in a pack or in facts") {
  const Scratch scratch;
  scratch.write("p/a.rules", "input well(name: string)\n# Caf\xE9\n");
  scratch.write("p/knowledge.yaml", "about: Caf\xE9\n");
  scratch.write("p/examples.yaml", "elements: circle\n\n# Caf\xE9\n");
  scratch.write("facts.json", "[{\"class\": \"well\",\n\n\n\"name\": \"\xCA\xEE\"}]");
  const Outcome run = scratch.linewise({"run", "--rules", "p", "--facts", "facts.json"});
  CHECK(run.status == 0);
  for (const std::string place : {"a.rules:2:6", "knowledge.yaml:1:11", "examples.yaml:3:6", "facts.json:4:10"}) {
    CHECK_MESSAGE(has(run.err, place + ": warning: the byte"), run.err);
    CHECK(run.err.find(place) == run.err.rfind(place));
  }
  CHECK(scratch.linewise({"check", "p", "--strict"}).status == 1);
  CHECK(has(scratch.linewise({"fmt", "p", "--check"}).err, "a.rules:2:6: warning: the byte"));
}

TEST_CASE("a no-break space and its like are spaces, except between quotes") {
  const Scratch scratch;
  CHECK(said_by(scratch, "version:\u00A01\nconstants:\n\u00A0 word:\u3000\"a\u00A0b\u200B\"\u00A0#\n  n\u200B: 1\n") ==
        "a\u00A0b\u200B");
  CHECK(said_by(scratch, R"(constants: {word: "a\_b\\_"})") == "a\u00A0b\\_");
  const std::string rules =
      "ruleset s {\n\u00A0 rule r when true\u2009then message 2\u00A0px,\uFEFF\"a\u00A0b\"\u00A0}";
  CHECK(said_by(scratch, "", rules) == "2px a\u00A0b");
  CHECK(format_rules({"a.rules", rules}) ==
        format_rules({"a.rules", "ruleset s {\n  rule r when true then message 2px, \"a\u00A0b\" }"}));
}

TEST_CASE("a quote that is not closed in YAML is an error at that quote") {
  const Scratch scratch;
  const std::string rest = "constants:\n  word: 1\n";
  for (const std::string start : {"about: \"Plans\n", "about: 'Our plans''\n", "about: \"Plans\\\"\n"})
    CHECK(has(said_by(scratch, start + rest), "knowledge.yaml:1:8: error: not valid YAML: this quote is never closed"));
  CHECK(has(said_by(scratch, "about: &a \"Plans\n" + rest), "yaml:1:11: error: not valid YAML: this quote is never"));
  CHECK(has(said_by(scratch, rest + "  b: [\"a]\n"), "yaml:3:7: error: not valid YAML: this quote is never closed"));
  CHECK(has(said_by(scratch, rest + "  b: \"a"), "yaml:3:6: error: not valid YAML: this quote is never closed"));
  CHECK(has(said_by(scratch, rest + "  b: \"a\n  c: 12\"\n"),
            "yaml:3:6: error: not valid YAML: this quote is not closed before the entry in line 4"));
  CHECK(said_by(scratch, "about: It's 12\" wide\nconstants:\n  word: \"a\n    b: c\n  d\" # \"\n") == "a b: c d");
  scratch.write("p/examples.yaml", "elements: \"circle\nunit: pen\n");
  CHECK(has(said_by(scratch, rest), "examples.yaml:1:11: error: not valid YAML: this quote is never closed"));
}

}  // namespace linewise::test
