#include <doctest/doctest.h>

#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

/// Points along a line: a at 0, b at 10, c at 14 and d at 100.
std::string row() {
  return item("a", {{0, 0}}) + "," + item("b", {{10, 0}}) + "," + item("c", {{14, 0}}) + "," + item("d", {{100, 0}});
}

Lines said(const std::string& conditions, const std::string& what) {
  Trial trial("input item(name: symbol) ruleset s { rule r when " + conditions + " then message " + what + " }");
  Lines lines = trial.run(row()).messages;
  std::sort(lines.begin(), lines.end());
  return lines;
}

}  // namespace

TEST_CASE("different variables stand for different elements") {
  CHECK(said("p: item  q: item where near(p, q, 5px)", "p.name, q.name") == Lines{"b c", "c b"});
}

TEST_CASE("no, exists and all") {
  CHECK(said("p: item  no q: item where near(p, q, 10px)", "p.name") == Lines{"d"});
  CHECK(said("p: item  exists q: item where near(p, q, 14px)", "p.name") == Lines{"a", "b", "c"});
  CHECK(said("p: item  all q: item where near(p, q, 20px) satisfy x(q) > x(p), q.name != d", "p.name") ==
        Lines{"a", "d"});
}

TEST_CASE("nearest picks one, among those that pass its tests, and the older of two as near") {
  CHECK(said("p: item  q: nearest item where near(p, q, 50px)", "p.name, q.name") == Lines{"a b", "b c", "c b"});
  CHECK(said("p: item  q: nearest item to p where x(q) > x(p)", "p.name, q.name") == Lines{"a b", "b c", "c d"});
  CHECK(said("q: nearest item to point(12px, 0px)", "q.name") == Lines{"b"});
}

TEST_CASE("an optional part is none when it is missing") {
  CHECK(said("p: item  optional q: nearest item where near(p, q, 5px)", "p.name, q.name, known(q)") ==
        Lines{"a none false", "b c true", "c b true", "d none false"});
}

TEST_CASE("either gives a match for each branch that holds") {
  CHECK(said(R"(p: item either { x(p) < 12px  let side = "low" } or { x(p) > 8px  p.name != d  let side = "high" })",
             "p.name, side") == Lines{"a low", "b high", "b low", "c high"});
}

TEST_CASE("each gives a match for each item of a list") {
  CHECK(said("each n in [1, 2, 2]  n > 1", "n") == Lines{"2", "2"});
}

TEST_CASE("aggregates over the blackboard") {
  CHECK(said("true", "count(p: item), sum(x(p) for p: item), min(x(p) for p: item), max(x(p) for p: item)") ==
        Lines{"4 124px 0px 100px"});
  CHECK(
      said("true", "mean(x(p) for p: item), median(x(p) for p: item), collect(p.name for p: item where x(p) > 5px)") ==
      Lines{"31px 12px [b, c, d]"});
  CHECK(said("p: item where count(q: item where near(p, q, 10px)) == 2", "p.name") == Lines{"b"});
  CHECK(said("let far = [x(p) for p: item where x(p) > 500px]", "count(far), sum(far), mean(far)") ==
        Lines{"0 0px none"});
}

TEST_CASE("matches that only permute interchangeable parts fire once") {
  const auto firings = [](const std::string& conditions, const std::string& action) {
    Trial trial("input item(name: symbol) mode m(gap: length, first: item) ruleset s { rule r when " + conditions +
                " then " + action + " }");
    return trial.run(row()).engine.firings().front();
  };
  CHECK(firings("p: item  q: item where near(p, q, 14px)", "make m(gap: distance(q, p)) at segment(p, q) from p, q") ==
        3);
  CHECK(firings("p: item  q: item  r: item", "make m from p, q, r") == 4);
  CHECK(firings("p: item  q: item  r: item  s: item  near(p, q, 500px)  near(r, s, 500px)", "make m from p, q, r, s") ==
        3);
  CHECK(firings("p: item  q: item", "mark p as m  mark q as m") == 6);
  // These tell the two apart.
  CHECK(firings("p: item  q: item where near(p, q, 14px)", "mark p as m") == 6);
  CHECK(firings("p: item  q: item", "make m(first: p) from p, q") == 12);
  CHECK(firings("p: item where p.name != a  q: item", "make m from p, q") == 9);
}

TEST_CASE("functions and predicates are defined in rule files, in any order, and hide built-ins") {
  Trial trial(R"(
    define close(p: item, q: item) = gap(p, q) < 5px
    define gap(p: shape, q: shape) = distance(p, q)
    define size(xs: number) = sum(n * xs for n in [1, 2, 3] where n != 2)
    input item(name: symbol)
    ruleset s { rule r when p: item  q: item where close(p, q), before(p, q) then message p.name, size(size(1)) })");
  CHECK(trial.run(row()).messages == Lines{"b 16"});
  CHECK(trial.program.clauses[0].whole[1].lookup.kind == Lookup::Kind::Near);
}

TEST_CASE("expressions: precedence, units, ranges, symbols and none") {
  CHECK(value_of("1 + 2 * 3 - -4, (1 + 2) * 3, 7 / 2, 50%") == "11 9 3.5 0.5");
  CHECK(value_of("2pen, 0.5letter, 25.4 mm, 90deg, 45°, 2px * 3px, 6px / 2px") == "6px 18px 300px 90deg 45deg 6px² 3");
  CHECK(value_of("2 in 1..2, 3 in ..2, 3px in 0..1letter, 9 in 4.., not 1 in [2, 3] and true or false") ==
        "true false true true true");
  CHECK(value_of(R"(if 1 < 2 then "a\"b" + "\d" else "c")") == R"(a"b\d)");
  CHECK(value_of("1 / 0, 1 / 0 < 1, 1 / 0 != 1, not 1 / 0 < 1, known(1 / 0)") == "none false false true false");
}

}  // namespace linewise::test
