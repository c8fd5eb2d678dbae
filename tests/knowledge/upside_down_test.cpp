#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"

namespace linewise::test {

TEST_CASE("a network's object does not read an upright text from its other end") {
  for (const char* reads : {"'[A-Z]{3}|9'", "code"}) {
    const Scratch scratch;
    scratch.write("pack/knowledge.yaml", std::string("extends: common\nnetwork:\n  start: [tag]\n  objects:\n"
                                                     "    tag: {from: text_line, reads: ") +
                                             reads + "}\n");
    scratch.write("pack/main.rules", "notation code { 3 of capital | \"9\" }");
    scratch.write("pack/main.tests", R"(test "t" { given
        write "101" at (20mm, 10mm)
        write "6" at (50mm, 10mm)
        write "HON" at (20mm, 20mm)
        write "PRV" at (50mm, 20mm)
        write "FCV" at (20mm, 30mm) facing 180deg
      expect
        let read = collect(one.text for one: tag)
        count(read) == 3 and "HON" in read and "PRV" in read and "FCV" in read })");
    const Outcome outcome = scratch.linewise({"test", "pack"});
    CHECK_MESSAGE(outcome.status == 0, reads, outcome.out, outcome.err);
  }
}

}  // namespace linewise::test
