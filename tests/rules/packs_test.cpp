#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"

namespace linewise::test {

TEST_CASE("every shipped pack passes its own tests, which try each of its rules") {
  for (const auto& pack : std::filesystem::directory_iterator(source_path("rules"))) {
    if (pack.path().filename() == "editions") continue;
    const Outcome outcome = Scratch().linewise({"test", pack.path(), "--coverage"});
    INFO(pack.path(), "\n", outcome.out, outcome.err);
    CHECK(outcome.status == 0);
    CHECK(outcome.out.ends_with(" rules are tested\n"));
  }
}

TEST_CASE("no shipped pack has a warning") {
  for (const auto& pack : std::filesystem::directory_iterator(source_path("rules"))) {
    if (pack.path().filename() == "editions") continue;
    const Outcome outcome = Scratch().linewise({"check", pack.path(), "--strict"});
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
  }
}

TEST_CASE("every rule file of the project is formatted") {
  const Outcome outcome = Scratch().shell("cd '" + source_path("").string() +
                                          "'; find rules examples tools -name '*.rules' -o -name '*.tests' | grep -v "
                                          "^rules/editions/ | xargs linewise fmt --check");
  CHECK_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
}

}  // namespace linewise::test
