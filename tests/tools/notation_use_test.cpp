// Notations as the author of a pack meets them.
#include <doctest/doctest.h>

#include "tests/support/result.hpp"

namespace linewise::test {

TEST_CASE("why-not tells where a notation gave up, and a pack adds to an inherited one") {
  const Scratch scratch;
  scratch.write("base/knowledge.yaml", "constants:\n  thread.hands: [\"LH\", \"RH\"]\n");
  scratch.write("base/main.rules", R"(
    notation thread { "M" size: integer ("x" pitch: decimal)? ending? ending = one of thread.hands }
    input row(text: string)
    object tapped(reading: thread)
    ruleset threads {
      rule whole when one: row let said = parse(one.text, thread) said.rest == "" then make tapped(reading: said) at one
    })");
  scratch.write(
      "rows.json",
      R"({"version": 1, "facts": [{"class": "row", "text": "M4x0.7 - 6H", "geometry": {"type": "Point", "coordinates": [5, 5]}}]})");
  REQUIRE(scratch.shell("linewise run --rules base --facts rows.json --trace t -q -o none.geojson").status == 0);
  CHECK(has(scratch.linewise({"why-not", "t", "tapped"}).out,
            "read 'M4x0.7 - 6H'; after 'M4x0.7' expected one of ending, the end"));

  scratch.write("mine/knowledge.yaml", "extends: ../base\n");
  scratch.write("mine/main.rules", R"(extend notation thread { ending = "-" fit: (digit letter) })");
  const auto found = features(scratch.shell("linewise run --rules mine --facts rows.json").out, "tapped");
  REQUIRE(found.size() == 1);
  CHECK(found[0]["properties"]["reading"] == nlohmann::json::parse(R"({"text": "M4x0.7 - 6H", "certainty": 1,
        "rest": "", "forced": 0, "size": 4, "pitch": 0.7, "fit": "6H"})"));
}

TEST_CASE("an object of a network reads by a notation, either way up") {
  const Scratch scratch;
  scratch.write("mine/knowledge.yaml", R"(edition: 2
extends: common
network:
  start: [hydrant]
  objects:
    hydrant: {from: text_line, reads: hydrant_code}
)");
  scratch.write("mine/main.rules", R"(notation hydrant_code { "H" integer in 1..99 }
    test "codes" {
      given
        write "H47" at (20mm, 10mm)
        write "H35" at (50mm, 10mm) facing 180deg
        write "K47" at (20mm, 25mm)
        write "H470" at (50mm, 25mm)
      expect
        one: hydrant where one.value == 47, one.text == "H47", y(one) < 15mm
        turned: hydrant where turned.value == 35
        no other: hydrant
    })");
  const Outcome outcome = scratch.linewise({"test", "mine"});
  CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
}

}  // namespace linewise::test
