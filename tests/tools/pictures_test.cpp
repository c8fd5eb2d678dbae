// Teaching a pack by pictures, from the command line.
#include <doctest/doctest.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

void draw_bow_tie(Canvas& canvas, Point at) {
  const std::vector<Point> corners{{-30, -20}, {-30, 20}, {30, -20}, {30, 20}, {-30, -20}};
  for (size_t i = 1; i < corners.size(); ++i) canvas.line(at + corners[i - 1], at + corners[i], 3);
}

void draw_marked_ring(Canvas& canvas, Point at, bool crossed) {
  canvas.circle(at, 36, 3).line(at + Point{-16, -16}, at + Point{16, 16}, 3);
  canvas.line(at + Point{16, -16}, at + (crossed ? Point{-16, 16} : Point{16, 16}), 3);
  if (!crossed) canvas.line(at + Point{-16, -16}, at + Point{16, -16}, 3);
}

void write_legend(const Scratch& scratch, const std::string& base) {
  scratch.write("pack/knowledge.yaml", "version: 1\nextends: " + base + "\n");
  Canvas valve(100, 100);
  draw_bow_tie(valve, {50, 50});
  scratch.write("legend/valve.pgm", valve.pgm());
  for (const bool crossed : {false, true}) {
    Canvas ring(100, 100);
    draw_marked_ring(ring, {50, 50}, crossed);
    scratch.write(crossed ? "legend/oil.pgm" : "legend/steam.pgm", ring.pgm());
  }
}

}  // namespace

TEST_CASE("rules for pictures are formatted, and an edit to them outlasts a new class") {
  const Scratch scratch;
  write_legend(scratch, "diagram");
  const Outcome outcome = scratch.shell(R"sh(linewise learn pack --from legend --class valve
sed -i 's/0.75/0.9/' pack/learned.rules
cp legend/oil.pgm legend/valve-2.pgm
linewise learn pack --from legend
linewise check pack --strict
linewise fmt --check pack/learned.rules
ls pack/pictures | sort | xargs)sh");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  for (const char* name : {"oil.png", "steam.png", "valve.png", "valve-2.png"}) CHECK(has(outcome.out, name));
  const std::string rules = scratch.read("pack/learned.rules");
  CHECK(has(rules, R"(it.of == "valve", it.fit >= 0.9, is_upright(it))"));
  CHECK(has(rules, R"(it.of == "oil", it.fit >= 0.75)"));
}

TEST_CASE("a blank picture is refused by name, and nothing is written") {
  const Scratch scratch;
  write_legend(scratch, "diagram");
  scratch.write("legend/pump.pgm", Canvas(50, 50).pgm());
  const Outcome outcome = scratch.linewise({"learn", "pack", "--from", "legend"});
  CHECK(outcome.status != 0);
  CHECK(has(outcome.err, "pump.pgm: error: this picture is blank"));
  CHECK_FALSE(std::filesystem::exists(scratch.path("pack/pictures")));
}

TEST_CASE("pipe-layout takes the kinds of its wells from a legend of pictures") {
  const Scratch scratch;
  write_legend(scratch, "pipe-layout");
  Canvas plan(900, 600);
  for (const double y : {150.0, 450.0}) {
    draw_marked_ring(plan, {150, y}, y < 300);
    draw_marked_ring(plan, {750, y}, y < 300);
    plan.line({186, y}, {714, y}, 5);
  }
  scratch.write("plan.pgm", plan.pgm());
  const Outcome outcome = scratch.shell(R"sh(linewise learn pack --from legend --pictures --turned -q
linewise run plan.pgm --dpi 300 --rules pack -q -o plan.geojson
/usr/bin/python3 -c '
import json
found = [one["properties"] for one in json.load(open("plan.geojson"))["features"]]
print(*sorted(one["class"] + ":" + one["kind"] for one in found if one["class"] in ("well", "pipe")), end="")
')sh");
  CHECK_MESSAGE(outcome.out == "pipe:oil pipe:steam well:oil well:oil well:steam well:steam", outcome.err);
}

}  // namespace linewise::test
