#include <doctest/doctest.h>

#include "primitives/support/files.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// The pack and drawing that tests/data/version-1.trace was made from.
const std::string kRun = "linewise run '" + source_path("examples/drawings/latch.png").string() + "' --rules '" +
                         source_path("tests/data/events").string() + "' --set ring.largest=1.5mm -q";

}  // namespace

TEST_CASE("tracing and profiling leave the result as it is, and a trace is the same on any number of threads") {
  const Scratch scratch;
  const std::string run =
      "linewise run '" + source_path("examples/drawings/pillow-block.jpg").string() + "' --rules mechanical -q";
  const Outcome traced = scratch.shell(run + " --trace one.trace --threads 1 --profile");
  CHECK(has(traced.out, "\"dimension\""));
  CHECK(traced.out == scratch.shell(run).out);
  CHECK(traced.out == scratch.shell(run + " --trace two.trace -o - -o report.html").out);
  CHECK(scratch.read("one.trace") == scratch.read("two.trace"));
}

TEST_CASE("a trace answers with its pack and its image gone") {
  const Scratch scratch;
  std::filesystem::copy(source_path("tests/data/events"), scratch.path("pack"));
  std::filesystem::copy(source_path("examples/drawings/latch.png"), scratch.path("latch.png"));
  const Outcome outcome =
      scratch.shell(R"(linewise run latch.png --rules pack -o r.geojson --trace t --set ring.largest=0.9mm -q
    rm -r pack latch.png
    linewise why-not t ring --at 686,174)");
  CHECK(has(outcome.out, "needs < 0.9mm; constant ring.largest, --set ring.largest=0.9mm"));
  CHECK(has(outcome.out, "✓ ink(rim) > 0.9"));
}

TEST_CASE("a trace keeps the colour layers, so that masks are measured again") {
  const Scratch scratch;
  std::string picture = "P6 200 100 255\n";
  for (int i = 0; i < 200 * 100; ++i) picture += i / 200 >= 48 && i / 200 < 53 ? "\xCB\x01\x17" : "\xFF\xFF\xFF";
  scratch.write("red.ppm", picture);
  scratch.write("pack/knowledge.yaml",
                R"(constants: {colours.palette: [["black", "#000000", "line"], ["red", "#cb0017", "line"]]})");
  scratch.write("pack/a.rules", R"(object pale
    ruleset s { rule r when a: line where ink(a, layer("red")) < 0.5 then make pale at a })");
  const Outcome outcome =
      scratch.shell("linewise run red.ppm --rules pack --trace t -o r.json -q; linewise why-not t pale");
  CHECK_MESSAGE(has(outcome.out, R"(ink(a, layer("red")) = 1)"), outcome.out, outcome.err);
}

TEST_CASE("a trace of version 1 opens whole") {
  const std::string trace = source_path("tests/data/version-1.trace");
  const Scratch scratch;
  const Outcome all = scratch.linewise({"trace", trace});
  CHECK(all.err == "in all: steps: 24, retracted: 4, lost claims: 4, messages: 1\n");
  CHECK(has(all.out, "> rings: 4"));
  CHECK(has(scratch.linewise({"why", trace, "--at", "686,174", "--mode", "ring"}).out, "ink(rim) = 1, needs > 0.9"));
  CHECK(has(scratch.linewise({"why-not", trace, "doubt", "--at", "686,174"}).out, "with confidence 0.5 against 0.9"));
  CHECK(scratch.linewise({"trace", trace, "-o", "report.html"}).status == 0);
}

TEST_CASE("the listing can be narrowed by rule, rule set, element, region and kind") {
  const Scratch scratch;
  scratch.shell(kRun + " -o r.geojson --trace t");
  const auto steps = [&](const std::string& filter) {
    return scratch.shell("linewise trace t " + filter + " | grep -c ^step").out;
  };
  CHECK(steps("--rule sure") == "4\n");
  CHECK(steps("--ruleset counting") == "6\n");
  CHECK(steps("--rule sure --region 660,150,700,200") == "1\n");
  CHECK(steps("--only message") == "1\n");
  CHECK(steps("--only lost") == "4\n");
  const std::string circle =
      scratch.shell("linewise why t --at 686,174 --mode circle | grep -om1 '#[0-9]*' | tr -d '\\n'").out;
  CHECK(steps("--element '" + circle + "' --ruleset rings --only fired") == "3\n");
  CHECK(has(scratch.shell("linewise trace t --only retracted").out, "retracted step 1, rings.hasty: ring #"));
  CHECK(has(scratch.linewise({"trace", "t", "--rule", "suer"}).err, "did you mean 'sure'?"));
  CHECK(scratch.linewise({"trace", "t", "--region", "1,2,3"}).err ==
        "error: expected X1,Y1,X2,Y2 in pixels, not '1,2,3'\n");
  CHECK(has(scratch.linewise({"why-not", "t", "ring", "--at", "5000,1"}).err, "is not on the sheet"));
}

TEST_CASE("a trace that is damaged, newer or none at all is refused by name") {
  const Scratch scratch;
  const std::string good = read_file(source_path("tests/data/version-1.trace"));
  const auto complaint = [&](const std::string& bytes) {
    scratch.write("t", bytes);
    const Outcome outcome = scratch.linewise({"trace", "t"});
    CHECK(outcome.status == 1);
    return outcome.err;
  };
  CHECK(complaint("{}").starts_with("t: error: not a trace"));
  CHECK(complaint("linewise trace 2\n") == "t: error: this Linewise reads traces of version 1, not 2\n");
  for (size_t i = 0; i < 8; ++i) {
    const size_t at = 17 + i * (good.size() - 18) / 7;
    CHECK(complaint(good.substr(0, at)).starts_with("t: error: this trace is damaged"));
    CHECK(complaint(std::string(good).replace(at, 1, 1, static_cast<char>(~good[at])))
              .starts_with("t: error: this trace is damaged"));
  }
  CHECK(has(scratch.shell(kRun + " -o same.json --trace ./same.json").err, "two outputs would go to this file"));
}

TEST_CASE("a runaway leaves its trace and its profile") {
  const Scratch scratch;
  scratch.write("p/p.rules",
                "object n(v: number) mode never ruleset s { rule up lasting when a: n then make n(v: a.v + 1)\n"
                "rule idle when a: never then halt }");
  scratch.write("f.json", R"([{"class": "n", "v": 0}])");
  const Outcome run = scratch.shell("linewise run --facts f.json --rules p --max-firings 5 --trace t --profile");
  CHECK(run.status == 1);
  CHECK(has(run.err, "       6  s.up\n"));
  CHECK(has(run.err, "never fired:\n  s.idle  [p/p.rules:2]"));
  const Outcome listed = scratch.linewise({"trace", "t"});
  CHECK(has(listed.out, "step 6  s.up  a = n #5\n  + n #6 (v: 6)"));
  CHECK(has(listed.err, "the run ended with: p/p.rules:1"));
}

TEST_CASE("the stepper steps, stops at rules and modes, shows the agenda and answers queries") {
  const Outcome outcome = Scratch().shell(std::string(kRun).replace(9, 3, "debug"), R"(agenda 2

break sure
c
query rim: circle where x(rim) < 60mm let r = round(rim.radius / 1mm)
query rim: circle where rim.radius > 2mm
query rim: circel
delete sure
break tally
continue
board
why-not doubt 686,174
frobnicate
delete
c
step
)");
  CHECK(outcome.status == 0);
  size_t at = 0;
  for (const char* expected :
       {"next: rings.hasty  rim = circle #", "   2. rings.hasty",
        "and 2 more\nto be matched when their turn comes:", "step 1  rings.hasty", "breakpoint: sure\nnext: rings.sure",
        ", r = 1\n2 matches\n", "no match\n", "needs > 2mm", "query:1:6: error: unknown mode 'circel'",
        "no breakpoints", "breakpoint: tally", "       4 ring\n", "it lost its claim", "unknown command 'frobnicate'",
        "> rings: 4", "the run is over (steps: 24", "error: the run is over"}) {
    at = outcome.out.find(expected, at);
    REQUIRE_MESSAGE(at != std::string::npos, std::string(expected), " in ", outcome.out);
  }
}

}  // namespace linewise::test
