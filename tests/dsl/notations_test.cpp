#include <doctest/doctest.h>
#include <fmt/core.h>
#include <rapidcheck.h>

#include <regex>

#include "dsl/compiler.hpp"
#include "dsl/format/formatter.hpp"
#include "primitives/notation/recogniser.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

const std::string kSizes = R"(
notation size {
  times? value: amount (deviations | fit)? remark*
  times = count: integer in 1..99 ("x" | "×")
  amount = (integer "-"?)? fraction over 64 [unit: inch] | decimal
  deviations = "±" both: decimal | upper: signed ignore "/"? lower: signed
  fit = fit: ("A".."H" 1..2 of digit)
  remark = any case "THRU" [through: true] | new_row note: word
}
)";

std::string given_by(const std::string& expression, const std::string& notations = kSizes) {
  return Trial(fmt::format("{} ruleset s {{ rule r when true then message {} }}", notations, expression))
      .run()
      .messages.at(0);
}

std::string parsed(const std::string& text) { return given_by(fmt::format("parse(\"{}\", size)", text)); }

std::string fault_in(const std::string& text) {
  const std::string all = error_of([&] { compile_text(text); });
  const size_t start = all.find("error: ") + 7;
  return all.substr(start, all.find('\n') - start);
}

std::shared_ptr<const Notation> notation_of(const std::string& body) {
  return compile_text(fmt::format("notation n {{ {} }}", body)).notations.at("n").notation;
}

/// The same random pattern as a notation and as a regular expression.
std::pair<std::string, std::string> random_pattern(int depth) {
  const int kind = *rc::gen::resize(100, rc::gen::inRange(0, depth == 0 ? 2 : 7));
  if (kind < 2) return {kind == 0 ? "\"a\"" : "\"c\"", kind == 0 ? "a" : "c"};
  const auto [own, regular] = random_pattern(depth - 1);
  if (kind > 3) return {fmt::format("({}){}", own, "?*+"[kind - 4]), fmt::format("({}){}", regular, "?*+"[kind - 4])};
  const auto [next, next_regular] = random_pattern(depth - 1);
  const char* const between = kind == 2 ? "" : "|";
  return {fmt::format("({} {} {})", own, between, next), fmt::format("({}{}{})", regular, between, next_regular)};
}

}  // namespace

TEST_CASE("a parse has typed fields, and spaces matter only in numbers") {
  CHECK(parsed("4 x 6,5 +0.1/-0.05 Thru") ==
        "[text: 4 x 6,5 +0.1-0.05 Thru, certainty: 1, rest: , forced: 0, count: 4, value: 6.5, upper: 0.1, "
        "lower: -0.05, through: true]");
  CHECK(parsed("1-3/4") == "[text: 1-3/4, certainty: 1, rest: , forced: 0, unit: inch, value: 1.75]");
  CHECK(parsed("2½") == "[text: 2 1/2, certainty: 1, rest: , forced: 0, unit: inch, value: 2.5]");
  CHECK(parsed("12. 5H7") == "[text: 12.5H7, certainty: 1, rest: , forced: 0, value: 12.5, fit: H7]");
  CHECK(parsed("H7") == "none");
  CHECK(given_by(R"([matches(t, n) for t in ["4", "4,0", ".5"]])", "notation n { pointed }") == "[false, true, true]");
  CHECK(given_by(R"([matches(t, size) for t in ["100x5", "99x5", "1 2", "3/7", "8 / deep", "8 deep", ""]])") ==
        "[false, true, false, false, true, false, false]");
}

TEST_CASE("a parse says what was left over, and how far the text was forced") {
  CHECK(given_by(R"(parse("25 H7 all round", size).rest)") == "all round");
  const auto forcing = [](const std::string& text) {
    return given_by(fmt::format(R"(parse("{0}", size).text, parse("{0}", size).forced)", text));
  };
  CHECK(forcing("2O") == "20 1");
  CHECK(forcing("l2O") == "120 2");
  CHECK(forcing("'25") == "25 1");
  CHECK(forcing("11/2") == "1 1/2 1");
  CHECK(forcing("05") == "0.5 1");
  CHECK(forcing("lOOO") == "none none");
}

TEST_CASE("the likeliest reading that is accepted wins, and readings that mean the same count together") {
  const std::string rules = kSizes + R"(
    input row(alternatives: [string], chances: [number])
    ruleset s { rule r when one: row let all = parses(one, size)
                then message [p.value for p in all], [round(100 * p.certainty) for p in all] })";
  Trial trial(rules);
  trial.run(R"({"class": "row", "alternatives": ["Z#", "8.5", "6.5", "6,5"], "chances": [0.4, 0.25, 0.2, 0.15]})");
  // The 0.4 that the notation does not accept counts a quarter.
  CHECK(trial.messages == Lines{"[6.5, 8.5] [50, 36]"});
  CHECK(given_by(R"(parse(["?", "7"], size).value)") == "7");
}

TEST_CASE("several rows are parsed as one text, and a parse can be kept and passed on") {
  Trial trial(kSizes + R"(
    input row(alternatives: [string], chances: [number])
    object kept(reading: size)
    define twice(s: size) = 2 * s.value
    ruleset s {
      rule keep when true then make kept(reading: parse(collect(r: row), size))
      rule tell when one: kept then message one.reading.text, one.reading.note, twice(one.reading)
    })");
  trial.run(R"({"class": "row", "alternatives": ["8"]}, {"class": "row", "alternatives": ["d3ep", "deep"]})");
  CHECK(trial.messages == Lines{"8 / deep deep 16"});
}

TEST_CASE("a notation can be extended, have parts replaced, and lend its parts") {
  const std::string call = R"([matches(t, size) for t in ["5 THRU", "5 DURCH", "SW5"]])";
  CHECK(given_by(call, kSizes + R"(extend notation size { "SW" amount remark = "DURCH" })") == "[true, true, true]");
  CHECK(given_by(call, kSizes + R"(replace notation size { remark = "DURCH" })") == "[false, true, false]");
  CHECK(given_by(R"(parse("t=1/2", plate).thick)", kSizes + R"(notation plate { "t=" thick: size.amount })") == "0.5");
}

TEST_CASE("lists are compared, flattened and searched for what is known") {
  CHECK(value_of("[1, 2] == flat([[1], [2, none]]), [1] != [1, 2]") == "true true");
  CHECK(value_of("first_known([if n > 1 then 7 else none for n in [1, 2]])") == "7");
  CHECK(value_of(R"(folded("Maß-Stab Échelle 1:2 МАССА"))") == "maßstabéchelleмасса");
}

TEST_CASE("mistakes in a notation are named") {
  CHECK(fault_in("notation n { a a = \"x\" a? }") == "'a' is defined in terms of itself; repeat it with * or +");
  CHECK(fault_in("notation n { intger }") == "unknown part 'intger'; did you mean 'integer'?");
  CHECK(fault_in("notation n { THRU }") == "unknown part 'THRU'; put it in quotes if it is text");
  CHECK(fault_in("notation n { a: integer | a: word }") == "'a' is a string here, but a number elsewhere");
  CHECK(fault_in("notation n { rest: word }") == "a field cannot be called 'rest': every parse has that");
  CHECK(fault_in("notation n { one of words }") == "unknown constant 'words'");
  CHECK(fault_in("notation n { word in 1..2 }").starts_with("only a number"));
  CHECK(fault_in("notation n { \"ab\"..\"c\" }").starts_with("a range runs from one character"));
  CHECK(fault_in("notation n { 3..2 of digit }").starts_with("write how often"));
  CHECK(fault_in("notation n { a a = digit a = letter }").starts_with("the part 'a' is written twice"));
  CHECK(fault_in("notation n { digit | }") == "expected a text in quotes, a part's name or '(', found '}'");
  CHECK(fault_in("extend notation n { digit }") == "there is no notation 'n' to alter");
  CHECK(fault_in("notation n { 999 of 999 of 999 of digit }") == "this notation expands to more than 20000 steps");
  CHECK(fault_in(kSizes + "define f() = parse(\"1\", sise)") == "unknown notation 'sise'; did you mean 'size'?");
  CHECK(fault_in(kSizes + "define f() = parse(1, size)").starts_with("only lettering, a text or a list"));
  CHECK(has(compile_text(kSizes + "extend notation size { remarks = \"X\" }").warnings.at(0),
            "nothing refers to the part 'remarks'; did you mean 'remark'?"));
}

TEST_CASE("a complaint tells how far a text got, and what could have followed") {
  const Notation size = *compile_text(kSizes).notations.at("size").notation;
  CHECK(complaint_about(size, "4x 6.5 ? 6H") ==
        "read '4x 6.5 ? 6H'; after '4x 6.5' expected one of deviations, fit, remark, the end");
  CHECK(complaint_about(size, "M4") == "read 'M4'; at its start expected one of times, amount");
  CHECK(complaint_about(size, "6.5 H7").empty());
}

TEST_CASE("a notation accepts what the same regular expression matches") {
  CHECK(rc::check([] {
    const auto [own, regular] = random_pattern(3);
    const auto text = *rc::gen::resize(6, rc::gen::container<std::string>(rc::gen::element('a', 'c')));
    const std::optional<Parse> parse = recognise(*notation_of(own), text);
    RC_ASSERT((parse && parse->clean()) == std::regex_match(text, std::regex(regular)));
  }));
}

TEST_CASE("a notation that would make a backtracker take for ever ends") {
  const std::optional<Parse> parse =
      recognise(*notation_of(R"((("a" | "aa" | "a"?)*)* "b")"), std::string(1500, 'a'), 2);
  CHECK_FALSE(parse);
}

TEST_CASE("the formatter lays a notation out with a part to a line") {
  CHECK(format_rules({"f.rules", R"(notation  a{digit  ?|"x"  .. "z"}
notation b { n:integer in 1 .. 9( "a"|a ) * [ k:v,m:-1 ]
## Why.
c=2 .. 3 of  any case c2 c2 = one of x.y
    | fraction over 8 })"}) == R"(notation a { digit? | "x".."z" }

notation b {
  n: integer in 1..9 ("a" | a)* [k: v, m: -1]
  ## Why.
  c = 2..3 of any case c2
  c2 = one of x.y
    | fraction over 8
}
)");
}

}  // namespace linewise::test
