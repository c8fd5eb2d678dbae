#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

std::string pairing(const std::string& rest) {
  return "input item(name: string) object pair(n: number, first: item)\n"
         "ruleset s { rule r when a: item  b: item where near(a, b, 50px)\n" +
         rest + " }";
}

size_t pairs_made(const std::string& rest) {
  return Trial(pairing(rest)).run(item("a", {{0, 0}, {9, 0}}) + "," + item("b", {{0, 9}, {20, 9}})).all("pair").size();
}

std::string warnings_of_pairing(const std::string& rest) {
  const Scratch scratch;
  scratch.write("pack/main.rules", pairing(rest));
  const Outcome outcome = scratch.linewise({"check", "pack"});
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return has(outcome.err, "warning:") ? outcome.err : "";
}

}  // namespace

TEST_CASE("parts are interchangeable wherever the order of a list does not matter") {
  for (const char* rest : {"then make pair at hull([a, b])", "then make pair at box([a, b]) from [b, a]",
                           "then make pair at [a, b]", "let both = [a, b] then make pair at center(both) from both",
                           "then make pair(n: sum(length(s) / 1px for s in [a, b])) from a, b",
                           "then make pair at hull(flat([ends(a), ends(b)]))"}) {
    CHECK_MESSAGE(pairs_made(rest) == 1, rest);
  }
  CHECK(pairs_made("then make pair(first: item([a, b], 1)) at hull([a, b])") == 2);
  CHECK(pairs_made("then make pair at path([center(a), end(b)])") == 2);
}

TEST_CASE("check warns of what is made twice in one place") {
  const std::string uneven = "then make pair(n: length(a) / 1px) at hull([a, b])";
  CHECK(has(warnings_of_pairing(uneven), "add before(a, b)"));
  CHECK(warnings_of_pairing("before(a, b) " + uneven).empty());
  CHECK(warnings_of_pairing(uneven + " claims a, b").empty());
  CHECK(warnings_of_pairing("then make pair(first: a) from a, b").empty());
  CHECK(warnings_of_pairing("then make pair at end(a) from a, b").empty());
  CHECK(warnings_of_pairing("then make pair at hull([a, b])").empty());
}

}  // namespace linewise::test
