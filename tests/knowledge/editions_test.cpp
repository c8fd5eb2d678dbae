// Which edition of the shipped packs a user's pack gets.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "primitives/support/files.hpp"
#include "tests/support/shelf.hpp"

namespace linewise::test {
namespace {

/// A shipped pack that says its edition, before and after a rewrite.
struct Rewritten : Shelf {
  Rewritten() {
    ship("base/knowledge.yaml", "library: true\nconstants: {kept.size: 1, gone.size: 2, other.size: 3}",
         "library: true\nconstants: {kept.size: 1, other.size: 3}\n"
         "changed: {other.size: now in letters, row: now read at once, kept.angle: now clockwise}");
    ship("base/a.rules", R"(phases early, gone_phase
      mode kept(size: number, gone_size: number, angle: number)  mode gone  mode row
      define kept_define(n: number) = n  define gone_define() = 1  define retyped(n: number) = n
      ruleset says { rule edition when true then message "one", kept.size
                     rule gone_rule when false then halt
                     rule kept_rule when false then halt }
      ruleset gone_set { rule r when false then halt })",
         R"(phases early
      mode kept(size: number, angle: number)  mode row  mode fresh
      define kept_define(n: number) = n  define retyped(n: string) = n
      ruleset says { rule edition when true then message "two", kept.size
                     rule kept_rule when false then halt })");
    ship("base/gone_file.rules", "# Dropped.", "");
    ship("gone_pack/a.rules", "# Dropped.", "");
  }

  void write_mine(const std::string& rules, const std::string& knowledge = "") const {
    write("mine/knowledge.yaml", "extends: base\n" + knowledge);
    write("mine/a.rules", rules);
  }
  static std::string asking(const std::string& conditions) {
    return fmt::format("ruleset s {{ rule r when {} then message \"found\" }}", conditions);
  }
};

size_t times_in(const std::string& text, const std::string& part) {
  size_t count = 0;
  for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

}  // namespace

TEST_CASE("a pack that relies on what was dropped or changed gets the frozen edition, with one warning") {
  struct Case {
    std::string rules, knowledge, named;
  };
  const auto asking = Rewritten::asking;
  const Rewritten shelf;
  for (const Case& own : std::vector<Case>{
           {asking("_x: gone"), "", "the mode 'gone' (dropped)"},
           {asking("_x: row"), "", "the mode 'row' (now read at once)"},
           {asking("x: kept where x.gone_size > 1"), "", "'gone_size' is not an attribute of kept"},
           {asking("x: kept where x.angle > 1"), "", "the attribute 'kept.angle' (now clockwise)"},
           {asking("gone_define() > 1"), "", "the function 'gone_define'"},
           {asking("retyped(1) > 1"), "", "argument 'n' of 'retyped'"},
           {asking("gone.size > 9"), "", "the constant 'gone.size'"},
           {"replace define gone_define() = 2", "", "the function 'gone_define'"},
           {"ruleset says { replace rule gone_rule when false then halt }", "", "the rule 'says.gone_rule'"},
           {"disable says.gone_rule, gone_set", "", "the rule set 'gone_set' (dropped) and the rule 'says.gone_rule'"},
           {"phases gone_phase, own", "", "the phase 'gone_phase'"},
           {"use base.gone_file", "", "pack 'base' has no file 'gone_file.rules'"},
           {"use gone_pack", "", "unknown pack 'gone_pack'"},
           {"", "constants: {gone.size: 5}", "the constant 'gone.size' (dropped)"},
           {"", "constants: {other.size: 5}", "the constant 'other.size' (now in letters)"},
           {"", "library: true\nconstants: {own.size: 2 * other.size}", "the constant 'other.size'"},
       }) {
    CAPTURE(own.named);
    shelf.write_mine(own.rules, own.knowledge);
    const Program program = shelf.mine();
    CHECK(said_by(program) == "one 1");
    const std::string warning = edition_warning(program);
    CHECK_MESSAGE(has(warning, own.named), warning);
    CHECK(warning.starts_with(shelf.path("mine/")));
    CHECK(has(warning, "to move on, give 'edition: 2' in knowledge.yaml"));
    CHECK(times_in(fmt::format("{}", fmt::join(program.warnings, "")), kEditionWarningMark) == 1);
  }
}

TEST_CASE("a pack that relies only on what was kept, or on its own names, gets the current edition") {
  const Rewritten shelf;
  shelf.write_mine(R"(phases early, own  disable says.kept_rule  input gone(gone_size: number)  input row
    replace define kept_define(n: number) = 2 * n )" +
                       Rewritten::asking("x: kept  y: gone where y.gone_size == x.size  _z: row"),
                   "constants: {kept.size: 4}");
  CHECK(said_by(shelf.mine()) == "two 4");
  CHECK(shelf.mine().warnings.empty());
  // It cannot have been written for an edition that had no `fresh`.
  shelf.write_mine(Rewritten::asking("_x: row, fresh"));
  CHECK(said_by(shelf.mine()) == "two 1");
}

TEST_CASE("a pack can state its edition, and a setting can choose one") {
  const Rewritten shelf;
  shelf.write_mine(Rewritten::asking("_x: row"), "edition: 2");
  CHECK(said_by(shelf.mine()) == "two 1");
  CHECK(said_by(shelf.mine({"packs.edition=1"})) == "one 1");
  CHECK(has(error_of([&] { shelf.mine({"gone.size=1"}); }), "unknown constant 'gone.size'"));
  CHECK(error_of([&] { shelf.mine({"packs.edition=3"}); }) ==
        "--set: error: packs.edition is a number from 1 to 2, not '3'");
  shelf.write_mine(Rewritten::asking("_x: gone"), "edition: 2");
  CHECK(has(error_of([&] { shelf.mine(); }), "unknown mode 'gone'"));
  shelf.write_mine("", "edition: 1");
  CHECK(said_by(shelf.mine()) == "one 1");
  CHECK(shelf.mine().warnings.empty());
  shelf.write_mine("", "edition: 3");
  CHECK(has(error_of([&] { shelf.mine(); }), "knowledge.yaml:2:10: error: the newest edition of the shipped packs"));
  shelf.write_mine("", "edition: latest");
  CHECK(has(error_of([&] { shelf.mine(); }), "knowledge.yaml:2:1: error: 'edition' is a whole number"));
}

TEST_CASE("a setting, a test, examples or a pack that is built on can need the edition") {
  const Rewritten shelf;
  CHECK(said_by(shelf.load("base", {"kept.size=2"})) == "two 2");
  CHECK(has(edition_warning(shelf.load("base", {"gone.size=2"})), "--set:1:1: warning: this needs the constant"));
  CHECK(said_by(shelf.load("base", {"other.size=2"})) == "one 1");
  CHECK(said_by(shelf.load("base", {"other.size=2", "packs.edition=2"})) == "two 1");

  shelf.write_mine("");
  shelf.write("mine/a.tests", "test \"t\" { expect no x: kept where x.gone_size > 1 }");
  for (const bool tests : {false, true})
    CHECK(has(edition_warning(shelf.load(shelf.path("mine"), {}, tests)), "a.tests:1:"));
  shelf.write("mine/a.tests", "test {");
  CHECK(said_by(shelf.mine()) == "two 1");
  shelf.write("mine/examples.yaml", "version: 1\nelements: row\n");
  CHECK(has(edition_warning(shelf.mine()), "examples.yaml:2:11: warning: this needs the mode 'row'"));

  shelf.write("child/knowledge.yaml", "edition: 2\nextends: mine");
  CHECK(said_by(shelf.load(shelf.path("child"))) == "one 1");
  shelf.write_mine("", "edition: 1");
  CHECK(has(edition_warning(shelf.load(shelf.path("child"))), "mine/knowledge.yaml:2:10: warning: edition 1"));
}

TEST_CASE("of several frozen editions, a pack gets the earliest that has all its names") {
  const Shelf shelf;
  shelf.ship("base/a.rules", "mode first", "mode third");
  shelf.write("shipped/editions/2/base/a.rules", "mode first  mode second");
  for (const auto& [mode, edition] : {std::pair("first", 1), std::pair("second", 2), std::pair("third", 3)}) {
    shelf.write("mine/a.rules", "use base " + Rewritten::asking(fmt::format("_x: {}", mode)));
    CHECK(shelf.edition_of(shelf.mine()) == edition);
  }
}

TEST_CASE("a pack that is broken in every edition is told of its own mistake, once") {
  const Rewritten shelf;
  for (const char* more : {"", "mode m on gone", "mode m on fresh", "use base.gone_file", "disable gone_set"}) {
    shelf.write_mine(more + ("\n" + Rewritten::asking("_x: keppt")));
    const std::string error = error_of([&] { shelf.mine(); });
    CHECK_MESSAGE(has(error, "mine/a.rules:2:29: error: unknown mode 'keppt'; did you mean 'kept'?"), error);
    CHECK_MESSAGE(times_in(error, "error:") == 1, error);
  }
}

TEST_CASE("a name that is declared as changed must be there") {
  const Rewritten shelf;
  CHECK(shelf.load("base").warnings.empty());
  shelf.write("shipped/base/knowledge.yaml", "library: true\nconstants: {kept.size: 1}\nchanged: {rows: now read}");
  CHECK(has(shelf.load("base").warnings.at(0), "nothing in this pack is called 'rows'; did you mean 'row'?"));
}

TEST_CASE("every command gives a pack the same edition, and says so once") {
  const Rewritten shelf;
  shelf.write_mine("object old(n: number) ruleset s { rule r when true then make old(n: gone.size) at (0px, 0px) }");
  shelf.write("mine/a.tests", "test \"t\" { expect x: old where x.n == 2 }");
  std::filesystem::create_directory(shelf.path("scans"));
  std::filesystem::copy(source_path("tests/data/lettering.png"), shelf.path("scans/a.png"));
  for (const char* command :
       {"check mine", "test mine", "run scans/a.png --rules mine -o run.json", "debug scans/a.png --rules mine",
        "review scans/a.png --rules mine --answers a --export -o review.json", "batch scans --rules mine -o out"}) {
    const Outcome outcome = shelf.shell(fmt::format("LINEWISE_RULES=shipped linewise {}", command));
    CHECK_MESSAGE(outcome.status == 0, command, outcome.err);
    CHECK_MESSAGE(times_in(outcome.err, "warning: this needs the constant 'gone.size'") == 1, command, outcome.err);
  }
  CHECK(shelf.shell("cat run.json review.json $(find out -name 'a*.geojson') | grep -c '\"n\":2'").out == "3\n");
}

TEST_CASE("a new pack states the edition of what it extends") {
  const Rewritten shelf;
  shelf.write_mine("disable gone_set");
  shelf.shell("export LINEWISE_RULES=shipped; linewise new fresh; linewise new child --extends ./mine");
  CHECK(has(shelf.read("fresh/knowledge.yaml"),
            fmt::format("edition: {}\n", Editions(default_pack_folders()).current())));
  CHECK(has(shelf.read("child/knowledge.yaml"), "edition: 1\n"));
}

TEST_CASE("a shipped pack that no frozen edition has states the current one") {
  const Editions editions({source_path("rules")});
  for (const std::string& name : pack_names({{source_path("rules")}})) {
    const std::filesystem::path folder = source_path("rules") / name;
    CHECK_MESSAGE((editions.is_shipped(folder) ||
                   has(read_file(folder / "knowledge.yaml"), fmt::format("edition: {}\n", editions.current()))),
                  name);
  }
}

}  // namespace linewise::test
