#include <doctest/doctest.h>

#include "dsl/compiler.hpp"
#include "engine/board/vector_modes.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

/// The variables in the order in which they are bound, each with its look-up.
std::string plan_of(const std::string& conditions) {
  const Program program =
      compile_text("mode m(n: number, l: line) ruleset s { rule r when " + conditions + " then halt }");
  const Clause& clause = program.clauses.front();
  const Lines kinds{"same", "linked", "equal", "near", "scan"};
  std::string text;
  for (const Step& step : clause.whole) {
    if (step.kind != Step::Kind::Bind) continue;
    text += text.empty() ? "" : ", ";
    text += clause.variables[clause.patterns[step.index].slot] + " " + kinds[size_t(step.lookup.kind)];
  }
  return text;
}

}  // namespace

TEST_CASE("the planner finds an index for each kind of relation") {
  CHECK(plan_of("a: line  b: arc where distance(center(b), a) in 1px..5px") == "a scan, b near");
  CHECK(plan_of("a: line  b: arc  let gap = distance(a, b)  5px > gap") == "a scan, b near");
  CHECK(plan_of("a: line  g: glue where connected(g, a)") == "a scan, g linked");
  CHECK(plan_of("x: m  y: m where y.n == x.n + 1") == "x scan, y equal");
  CHECK(plan_of("x: m  a: line where a == x.l") == "x scan, a same");
  CHECK(plan_of("a: line  each tip in ends(a)  b: arc where near(b, tip)") == "a scan, b near");
}

TEST_CASE("a reach that depends on what is sought is indexed if it has a ceiling") {
  CHECK(plan_of("a: line  b: arc where near(a, b, 1px + 2 * min(b.radius + a.width, 9px))") == "a scan, b near");
  CHECK(plan_of("a: line  b: arc where near(a, b, max(b.radius + a.width, 9px))") == "a scan, b scan");
  CHECK(plan_of("a: line  b: arc where near(a, b, 20px + -2 * min(b.radius + a.width, 9px))") == "a scan, b scan");
}

TEST_CASE("the ends of strokes are indexed, and a tie that is not gets advice that fits") {
  CHECK(plan_of("a: line  b: line or arc where near(start(a), end(b))") == "a scan, b near");
  CHECK(plan_of("a: line  b: arc where distance(start(b), end(a)) < 2px") == "a scan, b near");
  const Scratch scratch;
  scratch.write("pack/main.rules", "ruleset s { rule r when a: blob  b: blob where near(start(a), end(b)) then halt }");
  CHECK(has(scratch.linewise({"check", "pack"}).err, "add a wider test such as near(b, ..., 5mm)"));
}

TEST_CASE("the planner orders joins itself") {
  CHECK(plan_of("a: line  b: arc  c: circle  near(a, c)  near(b, c)") == "a scan, c near, b near");
  CHECK(plan_of("a: line  b: arc where distance(a, b) < 2 * b.radius") == "b scan, a near");
}

TEST_CASE("a costly built-in is called last, and once for the same arguments") {
  int calls = 0;
  BuiltinTable table = BuiltinTable::standard();
  table.add({"slow",
             {{"a", types::shape()}},
             types::boolean(),
             "Counts its calls.",
             [&](const Call&) { return ++calls > 0; },
             Reach::Unknown,
             true});
  const Program program = compile_text(
      "ruleset s { rule r when a: blob where slow(a)  b: remnant where near(a, b) then message a, b }", table);
  Blackboard board(program.modes.size());
  for (const double x : {0, 100, 200}) post_element(board, kBlob, Shape::point({x, 0}));
  for (const double x : {1, 2}) post_element(board, kRemnant, Shape::point({x, 0}));
  const Sheet sheet;
  Engine engine(program, board, sheet);
  engine.run();
  CHECK(engine.firings().front() == 2);
  CHECK(calls == 1);
}

}  // namespace linewise::test
