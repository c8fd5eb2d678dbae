#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"

namespace linewise::test {

TEST_CASE("an unknown name that a pack has is told with the line that brings it") {
  const Scratch scratch;
  scratch.write("pack/main.rules", R"(define tall(a: dashed_path) = true
    ruleset s {
      rule r when a: text_line then halt
      rule t when b: line where max_width(b) > 1mm, matches("a", wording) then halt
      rule u when c: nonesuch then halt
    })");
  const Outcome outcome = scratch.linewise({"check", "pack"});
  INFO(outcome.err);
  CHECK(outcome.status == 1);
  CHECK(has(outcome.err, "main.rules:3:22: error: unknown mode 'text_line'; it comes with 'use common.text'\n"));
  CHECK(has(outcome.err, "unknown type 'dashed_path'; it comes with 'use dashes.paths'"));
  CHECK(has(outcome.err, "unknown function 'max_width'; it comes with 'use common.features'"));
  CHECK(has(outcome.err, "'wording'; it comes with 'use common.text'"));
  CHECK(has(outcome.err, "unknown mode 'nonesuch'\n"));
}

}  // namespace linewise::test
