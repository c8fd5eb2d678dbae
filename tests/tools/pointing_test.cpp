// What why and why-not take a place to mean.
#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"
#include "tests/support/writing.hpp"

namespace linewise::test {
namespace {

/// A bubble with a text about 236,236, and a solid valve on a pipe at 709,236.
void trace_bubble_and_valve(const Scratch& scratch) {
  scratch.write("pack/main.rules", R"(use common.text
    object bubble  object tag  object large  object valve
    ruleset s {
      rule bubble when rim: circle where rim.radius > 5mm then make bubble at rim
      rule tag when row: text_line then make tag at row
      rule large when rim: circle where rim.radius > 20mm then make large at rim
      rule valve when a: line where length(a) < 5mm  b: line where crosses(a, b) then make valve from a, b
    })");
  Canvas canvas(1000, 480);
  canvas.circle({236, 236}, 106.3, 3).line({470, 236}, {950, 236}, 3);
  canvas.polygon({{673, 212}, {709, 236}, {673, 260}}).polygon({{745, 212}, {709, 236}, {745, 260}});
  write_text(canvas, "80106", {160, 254}, 36);
  scratch.write("sheet.pgm", canvas.pgm());
  const Outcome outcome = scratch.linewise({"run", "sheet.pgm", "--dpi", "300", "--rules", "pack", "--trace", "trace"});
  REQUIRE_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
}

}  // namespace

TEST_CASE("the middle of a round thing means its rim, and a solid shape is not the line through it") {
  const Scratch scratch;
  trace_bubble_and_valve(scratch);
  const auto ask = [&](const char* command, const char* target, const char* at) {
    std::vector<std::string> words{command, "trace", "--at", at};
    if (*target != 0) words.insert(words.begin() + 2, target);
    return scratch.linewise(words).out;
  };
  CHECK(ask("why", "", "236,236").starts_with("bubble #"));
  CHECK(ask("why", "", "260,240").starts_with("tag #"));
  CHECK(has(ask("why-not", "large", "240,230"), "rim.radius = 9"));
  CHECK(has(ask("why-not", "arc", "240,230"), "here found circle #"));
  CHECK(ask("why-not", "valve", "709,236").starts_with("The ink here is a solid shape"));
  CHECK(!has(ask("why-not", "valve", "520,236"), "solid"));
}

}  // namespace linewise::test
