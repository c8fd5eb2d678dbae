#include "knowledge/facts.hpp"

#include <doctest/doctest.h>

#include "knowledge/prior.hpp"
#include "primitives/support/warnings.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

constexpr const char* kRules = "input guest(name: string, facing: angle, seat: point, late: boolean)";

std::string refusal(const std::string& json) {
  Trial trial(kRules);
  return error_of([&] { post_facts({"f.json", json}, trial.program, trial.board); });
}

}  // namespace

TEST_CASE("facts have attributes in the result's units, and none for what is left out") {
  Trial trial(kRules);
  CHECK(
      trial.run(R"({"class": "guest", "name": "Ada", "facing": 90, "seat": [3, 4], "confidence": 0.5})").all("guest") ==
      Lines{"Ada 90deg (3.0, 4.0) none"});
  CHECK(trial.board.fact(0).confidence == 0.5);
  post_facts({"f.json", R"({"version": 1, "facts": [{"class": "guest", "late": true}]})"}, trial.program, trial.board);
  CHECK(trial.all("guest").back() == "none none none true");
}

TEST_CASE("a mistake in a facts file is placed") {
  CHECK(refusal("[{\"class\": \"guest\"},\n {\"class\": \"gest\"}]") ==
        "f.json:2:2: error: unknown mode 'gest'; did you mean 'guest'?");
  CHECK(refusal(R"([{"class": "guest", "nmae": "x"}])") ==
        "f.json:1:2: error: 'nmae' is not an attribute of guest; did you mean 'name'?");
  CHECK(refusal(R"([{"class": "guest", "facing": "90"}])") ==
        "f.json:1:2: error: 'facing' must be an angle, not a JSON string");
  CHECK(refusal(R"([{"class": "guest", "seat": [1]}])") == "f.json:1:2: error: a point must be [x, y], in pixels");
  CHECK(refusal("[\n{\"class\": \"guest\",}]").starts_with("f.json:2:19: error: not valid JSON: unexpected '}'"));
  CHECK(refusal(R"([{"class": "guest", "name": "a", "name": "b"}])") == "f.json:1:2: error: 'name' is given twice");
  CHECK(has(refusal("[3]"), "a fact must be an object"));
  CHECK(has(refusal(R"({"class": "guest"})"), "expected an array of facts"));
  CHECK(has(refusal(R"({"version": 2, "facts": []})"), "reads facts of version 1, not 2"));
  CHECK(has(refusal("[{\"seat\": " + std::string(100000, '[')), "nested too deeply"));
}

TEST_CASE("a prior's property that differs from an attribute by its capitals gets a warning") {
  Trial trial("input prior(name: string, lanes: number)");
  const std::string road = R"({"geometry": {"type": "Point", "coordinates": [1, 1]}, "properties": {"NAME": "A1"}})";
  const WarningCatcher warnings;
  post_prior({"p.json", R"({"features": [)" + road + "," + road + "]}"}, {}, {{0, 0}, {9, 9}}, trial.program,
             trial.board);
  CHECK(warnings.caught() == Lines{"p.json: warning: the property 'NAME' is not read, as the pack spells it 'name'"});
}

}  // namespace linewise::test
