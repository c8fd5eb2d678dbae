// The commands new, test and score.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

std::string feature(const std::string& name, const std::string& type, const std::string& coordinates, int value = 1) {
  return fmt::format(
      R"({{"properties": {{"class": "{}", "value": {}}}, "geometry": {{"type": "{}", "coordinates": {}}}}})", name,
      value, type, coordinates);
}

std::string collection(const std::vector<std::string>& features) {
  return fmt::format(R"({{"features": [{}]}})", fmt::join(features, ","));
}

}  // namespace

TEST_CASE("a new pack is clean, formatted and tested, also on top of another new one") {
  const Scratch scratch;
  const Outcome outcome = scratch.shell(
      R"(linewise new one && linewise new "deep/twö: b" --extends one && linewise new three --extends mechanical
    for pack in one "deep/twö: b" three; do
      linewise check --strict "$pack"; linewise fmt --check "$pack"; linewise test "$pack" -q --coverage
    done)");
  INFO(outcome.err);
  CHECK(outcome.out == "1 of 1 rules are tested\n1 of 1 rules are tested\n1 of 1 rules are tested\n");
  scratch.write("one/main.rules", "# mine");
  CHECK(scratch.linewise({"new", "one"}).err == "one: error: this is there already; choose another name\n");
  CHECK(scratch.read("one/main.rules") == "# mine");
  CHECK(has(scratch.linewise({"new", "four", "--extends", "comon"}).err, "did you mean 'common'?"));
  CHECK_FALSE(std::filesystem::exists(scratch.path("four")));
}

TEST_CASE("a failing test prints its why-not, and an unwanted object is named") {
  const Scratch scratch;
  scratch.linewise({"new", "p"});
  scratch.write("p/more.tests", R"(test "too large" {
    given draw circle((20mm, 10mm), 6mm) draw (5mm, 10mm) to (14mm, 10mm)
    expect found: ring }
    test "unwanted" {
    given let rim = make circle(radius: 2mm) at circle((9mm, 9mm), 2mm) make line at segment((1mm, 9mm), (7mm, 9mm))
    expect no found: ring })");
  const Outcome outcome = scratch.linewise({"test", "p"});
  CHECK(outcome.status == 1);
  CHECK(outcome.err == "1 passed, 2 failed\n");
  CHECK(has(outcome.out,
            "FAILED  too large  [p/more.tests:1]\nIn short, in rings.joined_circle: rim.radius in ring.radius fails: "
            "rim.radius = 6mm, "
            "needs in 1mm..5mm; constant ring.radius, p/knowledge.yaml:6"));
  CHECK(has(outcome.out, "✗ no found: ring  [p/more.tests:6]\n    there is ring #"));
  CHECK(has(outcome.out, "(radius: 23.6px, lines: 1)"));
  CHECK(scratch.linewise({"test", "p", "--only", "large", "--set", "ring.radius=1mm..7mm", "-o", "t.html"}).status ==
        0);
  CHECK(has(scratch.read("t.html"), "<canvas"));
}

TEST_CASE("a test may be given an image of its pack's, and only that") {
  const Scratch scratch;
  scratch.linewise({"new", "p"});
  const std::string picture = Canvas(300, 200).circle({200, 100}, 40, 3).line({20, 100}, {160, 100}, 3).pgm();
  scratch.write("p/images/ring.pgm", picture);
  scratch.write("outside.pgm", picture);
  const auto told = [&](const std::string& given) {
    scratch.write("p/main.tests",
                  "test \"t\" { given " + given + " expect found: ring where found.radius in 39px..41px }");
    const Outcome outcome = scratch.linewise({"test", "p"});
    return outcome.out + outcome.err;
  };
  CHECK(told("image \"images/ring.pgm\"") == "ok      t\n1 passed, 0 failed\n");
  CHECK(has(told("image \"../outside.pgm\""), "p/main.tests:1:18: error: a test's image must be in its pack's folder"));
  CHECK(has(told("image \"gone.png\""), "there is no file 'p/gone.png'"));
  CHECK(has(told("draw (0, 0) to (900mm, 0)"), "a test draws between 0px and 5000px"));
  CHECK(has(told("write \"ж\" at (9mm, 9mm)"), "a test can write only digits"));
  CHECK(has(told("draw (0,5mm)"), "write decimals with a point"));
  scratch.write("p/main.tests", "mode m");
  CHECK(has(scratch.linewise({"check", "p"}).err, "a .tests file holds only tests"));
}

TEST_CASE("coverage tells rules that never fired from those that nothing expected rests on") {
  const Scratch scratch;
  scratch.write("p/p.rules", R"(input a mode b mode c mode d ruleset s {
    rule used when x: a then mark x as b
    rule unchecked when x: a then mark x as c
    rule idle when x: d then mark x as c }
    test "t" { given make a expect x: b })");
  CHECK(scratch.linewise({"test", "p", "--coverage", "-q"}).out ==
        "1 of 3 rules are tested\nnever fired:\n  s.idle  [p/p.rules:4]\n"
        "fired, but nothing that a test expects rests on them:\n  s.unchecked  [p/p.rules:3]\n");
  scratch.write("q/q.rules", "mode m");
  CHECK(has(scratch.linewise({"test", "q"}).err, "this pack has no tests"));
}

TEST_CASE("score counts correct, rejected, misclassified and false, and measures lines by length too") {
  const Scratch scratch;
  scratch.write("truth.json", collection({feature("well", "Point", "[10, 10]"), feature("well", "Point", "[100, 10]"),
                                          feature("well", "Point", "[200, 10]"), feature("valve", "Point", "[300, 10]"),
                                          feature("pipe", "LineString", "[[0, 100], [1000, 100]]"),
                                          feature("pipe", "LineString", "[[0, 200], [500, 200]]")}));
  scratch.write("result.json",
                collection({feature("well", "Polygon", "[[[0, 0], [24, 0], [24, 24], [0, 24]]]", 2),
                            feature("well", "Point", "[13, 10]", 2), feature("valve", "Point", "[102, 10]"),
                            feature("pipe", "LineString", "[[0, 102], [400, 102]]"),
                            feature("pipe", "LineString", "[[400, 102], [790, 102]]"),
                            feature("pipe", "LineString", "[[0, 900], [100, 900]]")}));
  CHECK(scratch.linewise({"score", "result.json", "truth.json", "--json"}).out ==
        R"({"version":1,"count":{"pipe":{"truth":2,"correct":1,"rejected":1,"misclassified":0,"found":3,"false":1},)"
        R"("valve":{"truth":1,"correct":0,"rejected":1,"misclassified":0,"found":1,"false":0},)"
        R"("well":{"truth":3,"correct":1,"rejected":1,"misclassified":1,"found":2,"false":1}},)"
        R"("length":{"pipe":{"truth":1500,"correct":800,"rejected":700,"misclassified":0,"found":890,"false":100}}})"
        "\n");
  const std::string listed =
      scratch.linewise({"score", "result.json", "truth.json", "--list", "--compare", "value"}).out;
  CHECK(has(listed,
            "well at 10,10: misclassified, with another value\nwell at 100,10: misclassified as valve\nwell at 200,10: "
            "rejected\n"));
  CHECK(has(scratch.linewise({"score", "truth.json", "truth.json", "--class", "well"}).out,
            "well                  3        3 100.0%"));
  scratch.write("bad.json", "{\"features\": [\n{]}");
  CHECK(scratch.linewise({"score", "bad.json", "truth.json"}).err.starts_with("bad.json:2:2: error: not valid JSON"));
  scratch.write("bad.json", collection({feature("a", "Point", "[1, 1]"), feature("a", "Point", "[1]")}));
  CHECK(scratch.linewise({"score", "bad.json", "truth.json"})
            .err.starts_with("bad.json: error: feature 2: a point must be"));
}

}  // namespace linewise::test
