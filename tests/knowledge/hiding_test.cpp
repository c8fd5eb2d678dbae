// A name that a shipped pack gains never clashes with a user's.
#include <doctest/doctest.h>

#include "tests/support/shelf.hpp"
#include "tools/api/trace.hpp"

namespace linewise::test {
namespace {

/// The shipped pack has nothing but the constant `old.size`, and then gains these.
struct Grown : Shelf {
  explicit Grown(const std::string& rules, const std::string& constants = "") {
    ship("base/knowledge.yaml", "constants:\n  old.size: 1\n", "constants:\n  old.size: 1\n" + constants);
    ship("base/a.rules", "# Nothing yet.", rules);
    write("mine/knowledge.yaml", "extends: base");
  }

  /// With the current edition, and no warning.
  std::string said(std::vector<std::string> settings = {}) const {
    const Program program = mine(std::move(settings));
    for (const std::string& warning : program.warnings) FAIL_CHECK(warning);
    CHECK(edition_of(program) == 2);
    return said_by(program);
  }
};

}  // namespace

TEST_CASE("a pack's modes, functions and rules hide inherited ones, which go on working") {
  const Grown shelf(R"(object well(depth: number)  define twice(n: number) = 2 * n
    ruleset wells { rule dig when true then make well(depth: twice(1))
                    rule tell when w: well then message "theirs", w.depth })");
  shelf.write("mine/a.rules", R"(object well(name: string)  define twice(word: string) = word + word
    ruleset wells { rule dig when true then make well(name: twice("a"))
                    rule tell when w: well then message "mine", w.name })");
  CHECK(shelf.said() == "mine aa; theirs 2");

  Input input;
  input.record = true;
  const Run run = Pack(shelf.path("mine"), {{shelf.path("shipped")}}).run(std::move(input));
  REQUIRE(run.objects().size() == 2);
  CHECK(run.objects("well").at(0).rule == "wells.dig");
  CHECK(run.objects("base_well").at(0).rule == "base_wells.dig");
  Trace::save(run, shelf.path("t"));
  CHECK(has(shelf.linewise({"why", "t", std::to_string(run.objects("base_well").at(0).id)}).out, "base_wells.dig"));

  shelf.write("mine/b.rules", "disable wells.tell  replace define twice(word: string) = word");
  CHECK(shelf.said() == "theirs 2");
  shelf.write("mine/b.rules", "disable wells");
  CHECK(said_by(shelf.mine()) == "theirs 2");
}

TEST_CASE("a built-in is hidden only from the pack that has its name, and from those that build on that") {
  const Grown shelf(R"(define abs(n: number) = 99
    ruleset s { rule draw when true then make circle(radius: 3px) at (0px, 0px)
                rule tell when c: circle then message "theirs", c.radius, sqrt(4), abs(-1) })");
  shelf.write("mine/a.rules", R"(mode circle(members: number)  define sqrt(n: number) = 7
    ruleset t { rule form when true then make circle(members: 5)
                rule tell when c: circle then message "mine", c.members, sqrt(4), abs(-1) })");
  CHECK(shelf.said() == "mine 5 7 1; theirs 3px 2 99");
}

TEST_CASE("a constant is an override, unless the pack uses it and its edition had no such constant") {
  const Grown shelf(R"(ruleset s { rule r when true then message "theirs", old.size, new.size, new.other })",
                    "  new.size: 2\n  new.other: 3\n");
  const std::string constants = "extends: base\nconstants: {old.size: 10, new.size: 20px, new.other: 30}\n";
  shelf.write("mine/knowledge.yaml", constants);
  shelf.write("mine/a.rules", R"(ruleset t { rule r when true then message "mine", old.size, new.size })");
  CHECK(shelf.said() == "mine 10 20px; theirs 10 2 30");
  CHECK(shelf.said({"new.size=5px", "old.size=6"}) == "mine 6 5px; theirs 6 2 30");
  shelf.write("mine/knowledge.yaml", "edition: 2\nextends: base\nconstants: {new.size: 20}\n");
  CHECK(shelf.said() == "mine 1 20; theirs 1 20 3");
}

TEST_CASE("an explanation cites the constant that the rule saw") {
  const Grown shelf("object big(n: number) ruleset s { rule r when each n in [1]  n > new.size then make big(n: n) }",
                    "  new.size: 2\n");
  shelf.write("mine/knowledge.yaml", "extends: base\nconstants: {new.size: 20}\n");
  shelf.write("mine/a.rules", "ruleset t { rule r when true then message new.size }");
  const Outcome why = shelf.shell(
      "echo [] >f.json; LINEWISE_RULES=shipped linewise run --facts f.json --rules mine --trace t -o r.json\n"
      "linewise why-not t big");
  CHECK_MESSAGE(has(why.out, "constant base_new.size, shipped/base/knowledge.yaml:3"), why.out, why.err);
}

TEST_CASE("a new constant takes the place of no variable's attribute and of no symbol, in either pack") {
  const Grown shelf(R"(mode road(width: number)
    ruleset s { rule lay when true then make road(width: pipe.width + gas)
                rule tell when road: road then message "theirs", road.width })",
                    "  pipe.width: 100\n  gas: 1\n");
  shelf.write("mine/knowledge.yaml", "extends: base\nconstants: {road.width: 7}\n");
  shelf.write("mine/a.rules", R"(mode pipe(width: number, kind: symbol)
    ruleset t { rule lay when true then make pipe(width: road.width, kind: gas)
                rule tell when pipe: pipe then message "mine", pipe.width, pipe.kind })");
  CHECK(shelf.said() == "mine 7 gas; theirs 101");
}

TEST_CASE("a mode's new attribute does not come before that of the pack's own mode") {
  const Grown shelf("");
  const std::string rule = " ruleset s { rule r when true then make row(height: 1";
  shelf.ship("base/a.rules", "mode row(height: number)" + rule + ") }",
             "mode row(height: number, text: string)" + rule + ", text: \"theirs\") }");
  shelf.write("mine/a.rules", R"(mode read(text: string)
    ruleset t { rule r when x: row then mark x as read(text: "mine")
                rule tell when x: row, read then message x.text })");
  CHECK(shelf.said() == "mine");
}

TEST_CASE("a new phase is not the pack's own phase of that name") {
  const Grown shelf("phases weighing, sorting");
  shelf.write("mine/a.rules", "phases sorting, weighing");
  CHECK(shelf.mine().phases == std::vector<std::string>{"base_weighing", "base_sorting", "sorting", "weighing"});
}

TEST_CASE("a user's library keeps its names beside a shipped pack, but two of the user's clash") {
  const Grown shelf("define word() = \"theirs\"");
  shelf.write("library/a.rules", "define word() = \"library\"");
  shelf.write("mine/a.rules", "use library  ruleset s { rule r when true then message word() }");
  CHECK(shelf.said() == "library");
  shelf.write("other/a.rules", "define word() = \"other\"");
  shelf.write("mine/b.rules", "use other");
  CHECK(has(error_of([&] { shelf.mine(); }), "'word' is already defined at"));
}

TEST_CASE("hiding a rule or function that could have been replaced is a warning") {
  const Shelf shelf;
  const std::string rules = "define n() = 1  ruleset s { rule r when true then message n() }";
  shelf.ship("base/a.rules", rules, rules);
  shelf.write("mine/a.rules", "use base  define n() = 2  ruleset s { rule r when true then message n() }");
  const Program program = shelf.mine();
  CHECK(said_by(program) == "1; 2");
  REQUIRE(program.warnings.size() == 2);
  CHECK(has(program.warnings[0], "'n' is also in the pack 'base', which keeps its own; write 'replace define'"));
  CHECK(has(program.warnings[1], "'s.r' is also in the pack 'base', which keeps its own; write 'replace rule'"));
}

TEST_CASE("a new function does not take a network's feature from an attribute") {
  const Grown shelf("define bore(a: shape) = 0");
  shelf.write("mine/knowledge.yaml", R"(extends: base
network:
  start: [main]
  objects:
    main: {from: pipe, bore: 5..9}
constants:
  network.area: around((0px, 0px), 9px)
)");
  shelf.write("mine/a.rules", R"(mode pipe(bore: number)
    ruleset s { rule lay when true then make pipe(bore: 7) at (0px, 0px)
                rule tell when m: main then message m.bore })");
  CHECK(said_by(shelf.mine()) == "7");
}

}  // namespace linewise::test
