#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

using Lines = std::vector<std::string>;
using namespace std::string_literals;

Lines messages(const Scratch& scratch, const std::string& pack, std::vector<std::string> settings = {}) {
  Lines said;
  Input input;
  input.on_message = [&](const std::string&, const std::string& text) { said.push_back(text); };
  Pack(scratch.path(pack), {{}, std::move(settings)}).run(std::move(input));
  return said;
}

/// The first line of the error, without the scratch folder.
std::string refusal(const Scratch& scratch, const std::string& pack, const std::vector<std::string>& settings = {}) {
  std::string error = error_of([&] { messages(scratch, pack, settings); });
  if (error.starts_with(scratch.path())) error.erase(0, scratch.path().size());
  return error.substr(0, error.find('\n'));
}

void write_base(const Scratch& scratch) {
  scratch.write("base/knowledge.yaml",
                "constants:\n  gap.near: {value: 2px, about: Close.}\n  gap.far: 3 * gap.near\n  word: 'a: 1'\n");
  scratch.write("base/a.rules", R"(define twice(n: number) = 2 * n
    ruleset s { rule one when true then message gap.far, word, twice(1)
                rule two when true then message "two"
                rule three when true then message "three" })");
}

}  // namespace

TEST_CASE("constants come from the knowledge file and from --set") {
  const Scratch scratch;
  write_base(scratch);
  CHECK(messages(scratch, "base").front() == "6px a: 1 2");
  CHECK(messages(scratch, "base", {"gap.near = 1pen", "word=x y"}).front() == "9px x y 2");
  CHECK(refusal(scratch, "base", {"gap.naer=1px"}) ==
        "--set:1:1: error: unknown constant 'gap.naer'; did you mean 'gap.near'?");
  CHECK(refusal(scratch, "base", {"gap.far=1deg"}) == "--set:1:9: error: 'gap.far' must be a length, not an angle");
  CHECK(refusal(scratch, "base", {"gap.far=0,5mm"}) ==
        "--set:1:10: error: expected the end of the value, found ','; write decimals with a point");
  CHECK(refusal(scratch, "base", {"gap.far"}) == "--set:1:1: error: expected NAME=VALUE");
}

TEST_CASE("a constant may be a list of lists") {
  const Scratch scratch;
  scratch.write("p/knowledge.yaml", "constants:\n  styles:\n    value:\n      - [3, 1]\n      - [8, 2, 1, 2]\n");
  scratch.write("p/a.rules", "ruleset s { rule r when true then message [sum(style) for style in styles] }");
  CHECK(messages(scratch, "p") == Lines{"[4, 13]"});
}

TEST_CASE("a constant may be true or false in any of YAML's spellings") {
  const Scratch scratch;
  scratch.write("p/knowledge.yaml", "constants:\n  flags: [true, True, TRUE, False, FALSE]\n  word: 'TRUE'\n");
  scratch.write("p/a.rules", "ruleset s { rule r when true then message flags, word }");
  CHECK(messages(scratch, "p") == Lines{"[true, true, true, false, false] TRUE"});
}

TEST_CASE("a pack extends another, and overrides its constants, functions and rules") {
  const Scratch scratch;
  write_base(scratch);
  scratch.write("mine/knowledge.yaml", "extends: base\nconstants:\n  gap.near: 5px\n");
  scratch.write("mine/b.rules", R"(disable s.three
    replace define twice(n: number) = 20 * n
    ruleset s { rule four when true then message "four"
                replace rule two when true then message "new two" })");
  CHECK(messages(scratch, "mine") == Lines{"15px a: 1 20", "new two", "four"});
  CHECK(messages(scratch, "base").size() == 3);
  scratch.write("mine/b.rules", "disable s");
  CHECK(messages(scratch, "mine").empty());
}

TEST_CASE("a pack extends a list of packs, loads once what they share, and takes a constant from the last") {
  const Scratch scratch;
  write_base(scratch);
  scratch.write("left/knowledge.yaml", "extends: base\nconstants: {gap.near: 3px, word: 'left'}");
  scratch.write("left/a.rules", "define thrice(n: number) = 3 * n");
  scratch.write("right/knowledge.yaml", "extends: base\nconstants: {gap.near: 4px}");
  scratch.write("right/a.rules", "disable s.three");
  scratch.write("mine/a.rules", "ruleset s { rule four when true then message thrice(2) }");
  const auto with = [&](const std::string& yaml) {
    scratch.write("mine/knowledge.yaml", yaml);
    return messages(scratch, "mine");
  };
  CHECK(with("extends: [left, right]") == Lines{"12px left 2", "two", "6"});
  CHECK(with("extends:\n  - right\n  - ../left\n") == Lines{"9px left 2", "two", "6"});
  CHECK(with("extends: [left, right]\nconstants: {gap.near: 5px}").front() == "15px left 2");
  CHECK(with("extends: [left, base, left]") == Lines{"9px left 2", "two", "three", "6"});
}

TEST_CASE("mistakes in a list of packs to extend are placed") {
  const Scratch scratch;
  write_base(scratch);
  const auto about = [&](const std::string& list) {
    scratch.write("p/knowledge.yaml", "extends: " + list);
    return refusal(scratch, "p");
  };
  CHECK(about("[base, commn]") == "p/knowledge.yaml:1:17: error: unknown pack 'commn'; did you mean 'common'?");
  for (const char* list : {"[]", "[base, [common]]", "[base, ~]", "{base: common}"})
    CHECK(about(list) == "p/knowledge.yaml:1:1: error: 'extends' takes the name of a pack, or a list of them");
  scratch.write("child/knowledge.yaml", "extends: [base, p]");
  CHECK(about("[base, child]") == "child/knowledge.yaml:1:17: error: pack 'p' extends itself, by way of this line");
  scratch.write("rival/a.rules", "define twice(n: number) = n + n");
  CHECK(has(about("[base, rival]"), "'twice' is already defined at"));
}

TEST_CASE("use loads one file of a pack, with that pack's constants, and files may use each other") {
  const Scratch scratch;
  write_base(scratch);
  scratch.write("base/b.rules", "use mine.c\nruleset t { rule r when true then message gap.near }");
  scratch.write("mine/c.rules", "use base.b");
  CHECK(messages(scratch, "mine") == Lines{"2px"});
  scratch.write("mine/c.rules", "use base.bb");
  CHECK(refusal(scratch, "mine") == "mine/c.rules:1:5: error: pack 'base' has no file 'bb.rules'");
}

TEST_CASE("packs that extend each other are refused") {
  const Scratch scratch;
  scratch.write("a/knowledge.yaml", "extends: b");
  scratch.write("b/knowledge.yaml", "extends: a");
  CHECK(refusal(scratch, "a") == "b/knowledge.yaml:1:10: error: pack 'a' extends itself, by way of this line");
}

TEST_CASE("a constant's values to try are each tried, and what comes out twice is merged") {
  const Scratch scratch;
  scratch.write("p/knowledge.yaml", "constants:\n  limit: {try: [2, 3, 5]}\n  sizes: [1, 4, 9]\n");
  scratch.write("p/a.rules",
                "object small(n: number) ruleset s { rule r when each n in sizes  n < limit  n > limit - 2 or n == 1 "
                "then make small(n: n) }");
  const Run run = Pack(scratch.path("p")).run({});
  REQUIRE(run.objects().size() == 2);
  CHECK(run.objects()[0].attributes["n"].number() + run.objects()[1].attributes["n"].number() == 5);
  CHECK(Pack(scratch.path("p"), {{}, {"limit=2"}}).run({}).objects().size() == 1);
}

TEST_CASE("mistakes in the knowledge file are placed") {
  const Scratch scratch;
  const auto about = [&](const std::string& yaml) {
    scratch.write("p/knowledge.yaml", yaml);
    return refusal(scratch, "p").substr(std::string("p/knowledge.yaml:").size());
  };
  CHECK(about("version: 1\nconstnats: {}") == "2:1: error: unknown key 'constnats'; did you mean 'constants'?");
  CHECK(about("version: 2\nnew: 1") == "1:10: error: this Linewise reads packs of version 1, not '2'");
  CHECK(about("constants:\n  a: 1\n  a: 2") == "3:3: error: 'a' is given twice");
  CHECK(about("constants:\n  a: {value: 1px + 2deg}") == "2:20: error: cannot add an angle to a length");
  CHECK(about("constants:\n  a: {value: 0,5mm}") ==
        "2:15: error: write decimals with a point, and put a space after a comma that separates");
  CHECK(about("constants:\n  a: b\n  b: a") == "3:6: error: 'a' is defined in terms of itself");
  CHECK(about("constants:\n  a:").starts_with("2:3: error: constant 'a' needs a value"));
  CHECK(about("constants:\n\ta: 1\n  b: 2") == "2:3: error: not valid YAML: indent with spaces or with tabs, not both");
  CHECK(about("constants:\n  vectors.max_gap: 3") == "2:20: error: 'vectors.max_gap' must be a length, not a number");
  CHECK(about("extends: commn") == "1:10: error: unknown pack 'commn'; did you mean 'common'?");
  CHECK(has(about(std::string(100000, '[')), "not valid YAML"));
  CHECK(has(about(","), "not valid YAML"));
  CHECK(about(std::string(2 << 20, ' ')) == " error: the file is larger than 1 MiB");
}

TEST_CASE("an unused constant is a warning, and the shipped packs and examples have none") {
  const Scratch scratch;
  write_base(scratch);
  scratch.write("mine/knowledge.yaml", "extends: base\nconstants:\n  gap.naer: 5px\n");
  CHECK(has(Pack(scratch.path("mine")).program().warnings.at(0),
            "3:3: warning: nothing uses the constant 'gap.naer'; did you mean 'gap.near'?"));
  CHECK(scratch.linewise({"check", "mine"}).status == 0);
  CHECK(scratch.linewise({"check", "mine", "--strict"}).status == 1);
  for (const char* pack : {"rules/common", "rules/mechanical", "examples/waltz", "examples/manners", "examples/tees"}) {
    CHECK(Pack(source_path(pack)).program().warnings.empty());
  }
}

TEST_CASE("files are read as editors save them") {
  const Scratch scratch;
  const std::string before = "# note\r\nruleset s {\r\n\trule r when true then message \"";
  std::string wide = "\xFF\xFE";
  for (const char c : before + "\xE9\" }") wide += {c, '\0'};
  for (const std::string& bytes : {"\xEF\xBB\xBF" + before + "é\" }", before + "\xE9\" }", wide}) {
    scratch.write("p/a.rules", bytes);
    CHECK(messages(scratch, "p") == Lines{"é"});
  }
  scratch.write("p/a.rules", "PK\3\4\0\0"s);
  CHECK(refusal(scratch, "p") == "p/a.rules: error: not a text file in a known encoding; save it as UTF-8");
}

}  // namespace linewise::test
