#include <doctest/doctest.h>

#include <sstream>

#include "dsl/compiler.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

/// The first line of each diagnostic, without the file's name.
Lines headlines(const std::string& rendered) {
  Lines lines;
  std::istringstream stream(rendered);
  for (std::string line; std::getline(stream, line);) {
    if (line.starts_with("<text>:")) lines.push_back(line.substr(7));
  }
  return lines;
}

Lines errors(const std::string& text) {
  return headlines(error_of([&] { compile_text(text); }));
}

/// The message for one condition, on a rule that has bound `l` to a line.
std::string about(const std::string& condition, const std::string& action = "halt") {
  const Lines lines = errors("mode m(n: number, kind: symbol) mode t on line\nruleset s { rule r when l: line\n" +
                             condition + "\nthen " + action + "\n}");
  return lines.size() == 1 ? lines[0].substr(lines[0].find("error: ") + 7) : std::to_string(lines.size()) + " errors";
}

Lines warnings(const std::string& text) {
  Lines lines;
  for (const std::string& warning : compile_text(text).warnings) lines.push_back(headlines(warning).at(0));
  return lines;
}

}  // namespace

TEST_CASE("an error gives the file, line, column and a caret, counting characters") {
  CHECK(error_of([] { compile_text("ruleset s { rule r when größe: line\n\tlength(größe) < 45deg\nthen halt }"); }) ==
        "<text>:2:18: error: cannot compare a length with an angle\n"
        "    2 |  length(größe) < 45deg\n"
        "      |                  ^^^^^");
}

TEST_CASE("names are checked, with the nearest known one") {
  CHECK(about("c: circel") == "unknown mode 'circel'; did you mean 'circle'?");
  CHECK(about("lenght(l) > 1px") == "unknown function 'lenght'; did you mean 'length'?");
  CHECK(about("l.widht > 1px") == "'widht' is not an attribute of line; did you mean 'width'?");
  CHECK(about("l.length > 1px") == "'length' is not an attribute of line; did you mean the function length(...)?");
  CHECK(about("c: line or arc where c.radius > 1px") == "'radius' is not an attribute of line");
  CHECK(about("shaft: line where near(shaft, shfat)") == "unknown name 'shfat'; did you mean 'shaft'?");
  CHECK(about("no c: arc\nnear(c, l)") == "unknown name 'c'");
  CHECK(about("l: arc") == "'l' is already a variable of this rule");
  CHECK(about("true", "make m(knid: a)") == "'knid' is not an attribute of m; did you mean 'kind'?");
  CHECK(about("true", "enter phase late") == "unknown phase 'late'; put it in a 'phases' list");
}

TEST_CASE("types and units are checked") {
  CHECK(about("length(l) > 3") == "cannot compare a length with a number");
  CHECK(about("near(l, l, 3)") == "argument 'within' of 'near' must be a length, not a number; give it a unit");
  CHECK(about("length(l) + 1deg > 0") == "cannot add an angle to a length");
  CHECK(about("length(l) > 3cm") == "unknown unit 'cm'; the units are mm, px, pen, letter, deg and %");
  CHECK(about("length(l)") == "each line under 'when' must be a condition, not a length");
  CHECK(about("length(l) in 5px..2px") == "this range is empty: write the smaller end first");
  CHECK(about("length(l) in 1..2") == "cannot look for a length in a range of numbers");
  CHECK(about("near(l)") == "'near' takes 2 to 3 arguments, not 1");
  CHECK(about("min(1px, 1deg) > 0") == "'min' cannot take a length and an angle");
  CHECK(about("l.width = 1px") == "write '==' to compare");
  CHECK(about("each x in l") == "'each' needs a list, not an element");
  CHECK(about(R"(matches("a", "(a"))") == "not a regular expression: missing ): (a");
  CHECK(about("c: arc", "mark c as t") == "what is marked must be known to be: line");
  CHECK(about("c: arc", "mark [c] as t") == "what is marked must be known to be: line");
  CHECK(about("true", "make m(n: 1px)") == "attribute 'n' must be a number, not a length");
  CHECK(about("true", "remove length(l)") == "expected an element or a list of elements, not a length");
  CHECK(about("c: nearest arc") == "nearest to what? Add 'to' and a shape after the modes");
  CHECK(has(about("no c: arc where count(d: line) > 1"), "elements can be gathered only in a rule"));
}

TEST_CASE("a changed attribute cannot be read behind the engine's back") {
  CHECK(has(errors("mode a(n: number) mode b(a: a) ruleset s { rule r when b: b then change b.a.n = b.a.n + 1 }").at(0),
            "some rule changes a.n, so it can be read only from an element that this rule asks for by mode"));
}

TEST_CASE("an unclosed bracket or quote is reported where it opens") {
  CHECK(errors("ruleset s { rule r when l: line\n  near(l, (l)\nthen halt }") ==
        Lines{"2:7: error: this bracket is never closed"});
  CHECK(errors("ruleset s { rule r when true then\n  message \"oops\n}") ==
        Lines{"2:11: error: this quote is never closed"});
  CHECK(errors("ruleset s {\n  rule r when true then halt\n") == Lines{"1:11: error: this bracket is never closed"});
  CHECK(errors("ruleset s {\n  rule r when true then halt\nruleset t {\n}\n") ==
        Lines{"1:11: error: this bracket is never closed"});
  CHECK(errors("mode a(n: number\nmode b\n") == Lines{"1:7: error: this bracket is never closed"});
}

TEST_CASE("one run reports errors of syntax and meaning in many rules") {
  CHECK(errors(R"(ruleset s {
  rule a when l: line where then halt
  rule b when l: lien then halt
  rule c l: line then halt
  rule b when true then message 1 +
  rule d when true then halt
  rule d when true then halt
})") == Lines{"2:29: error: expected an expression, found 'then'",
              "3:18: error: unknown mode 'lien'; did you mean 'line'?", "4:10: error: expected 'when', found 'l'",
              "6:3: error: expected an expression, found 'rule'",
              "7:8: error: rule 's.d' is already written at <text>:6:8; write 'replace rule' to replace it"});
}

TEST_CASE("declarations are checked") {
  CHECK(errors("mode a\nmode a") == Lines{"2:6: error: mode 'a' is already declared at <text>:1:6"});
  CHECK(errors("mode a(n: nubmer)") == Lines{"1:11: error: unknown type 'nubmer'; did you mean 'number'?"});
  CHECK(errors("phases a, b\nphases b, a") == Lines{"2:11: error: the 'phases' lists contradict each other about 'a'"});
  CHECK(errors("define f(n: number) = f(n)") == Lines{"1:23: error: 'f' is defined in terms of itself"});
  CHECK(errors("disable s.r") == Lines{"1:9: error: there is no rule or rule set 's.r'"});
}

TEST_CASE("deep nesting and explosive definitions are refused") {
  CHECK(about(std::string(100000, '(') + "1" + std::string(100000, ')')) == "this is nested too deeply");
  std::string chain = "1";
  std::string doubling = "define f0(n: number) = n + n\n";
  std::string branches;
  for (int i = 1; i < 60; ++i) {
    chain += "+1+1+1+1+1";
    doubling += "define f" + std::to_string(i) + "(n: number) = f" + std::to_string(i - 1) + "(f" +
                std::to_string(i - 1) + "(n))\n";
    branches += "either { true } or { true }\n";
  }
  CHECK(about(chain + " > 0") == "this is nested too deeply");
  CHECK(has(errors(doubling).at(0), "this expands to too large an expression"));
  CHECK(about(branches) == "a rule can have at most 64 combinations of alternatives");
}

TEST_CASE("warnings: two variables are never the same element") {
  const Lines said = warnings("ruleset s { rule r when a: line  b: line where b == a then halt }");
  REQUIRE(said.size() == 1);
  CHECK(has(said.front(), "warning: this never holds, as different variables stand for different elements"));
}

TEST_CASE("warnings: modes that nothing gives or reads, unused variables, and joins with no index") {
  CHECK(warnings(R"(mode never_given
mode never_read
object result
ruleset s { rule r when
  a: line
  b: line where parallel(a, b)
  c: never_given where near(c, a)
  let spare = 1
  let _meant = 2
then mark a as never_read  make result })") ==
        Lines{"1:6: warning: no rule gives the mode 'never_given'; if it comes with --facts, declare it with 'input'",
              "2:6: warning: no rule reads the mode 'never_read'; if it is a result, declare it with 'object'",
              "6:3: warning: no index can find this element, so every one is tried for each match so far; tie it to "
              "another with near(), distance(), a link or an equality",
              "8:7: warning: 'spare' is never used; if that is meant, call it '_spare'"});
}

}  // namespace linewise::test
