#include <doctest/doctest.h>

#include "knowledge/prior.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"
#include "tools/api/linewise.hpp"
#include "tools/score/labelled.hpp"

namespace linewise::test {
namespace {

constexpr const char* kTooLong = "9007199254740993 has too many digits";

std::string serial_read_from(const std::string& json) {
  Trial trial("input meter(serial: number, more: [number])");
  const std::string error = error_of([&] { trial.run(R"({"class": "meter", )" + json + "}"); });
  return error.empty() ? trial.all("meter").at(0) : error;
}

std::string feature_with(const std::string& properties) {
  return R"({"features": [{"geometry": {"type": "Point", "coordinates": [1, 1]}, "properties": {)" + properties +
         "}}]}";
}

}  // namespace

TEST_CASE("a long whole number in a fact stays whole or is refused") {
  for (const std::string held : {"4012345678901", "-9007199254740992", "90000000000000000", "18446744073709551616"})
    CHECK(serial_read_from(R"("serial": )" + held) == held + " none");
  CHECK(serial_read_from(R"("serial": 6.02e23)") == "6.02e+23 none");
  for (const std::string lost : {"9007199254740993", "-90000000000000001", "90000000000000001.0",
                                 "18446744073709551615", "89441000300000000001234"}) {
    CHECK(has(serial_read_from(R"("serial":)" + lost), "error: 'serial': " + lost + " has too many digits"));
    CHECK(has(serial_read_from(R"("more": [1,)" + lost + " ]"), "error: 'more': " + lost + " has too many digits"));
  }
}

TEST_CASE("a prior's number that is too long is refused only if the pack reads it") {
  const auto refusal = [](const std::string& properties) {
    Trial trial("input prior(serial: number)");
    return error_of([&] {
      post_prior({"p.json", feature_with(properties)}, {}, {{0, 0}, {9, 9}}, trial.program, trial.board);
    });
  };
  CHECK(refusal(R"("serial": 1, "other": 9007199254740993)").empty());
  CHECK(has(refusal(R"("serial": 9007199254740993)"), std::string("feature 1: 'serial': ") + kTooLong));
}

TEST_CASE("a number that is too long is refused in rules, constants and settings") {
  for (const std::string rules : {"define f() = 9007199254740993", R"(notation n { "a" [code: 9007199254740993] })",
                                  "notation n { integer in 1..9007199254740993 }"})
    CHECK(has(error_of([&] { const Trial trial(rules); }), kTooLong));
  CHECK(has(error_of([] {
              const Trial trial(
                  "mode m ruleset s { rule r when l: line then search m in l priority 99999999999999999999 }");
            }),
            "has too many digits"));
  const Scratch scratch;
  scratch.write("p/knowledge.yaml", "constants: {code: 9007199254740992}");
  CHECK(has(error_of([&] { Pack(scratch.path("p"), {{}, {"code=9007199254740993"}}); }), kTooLong));
  scratch.write("p/knowledge.yaml", "constants: {code: [1, 9007199254740993]}");
  CHECK(has(error_of([&] { Pack(scratch.path("p")); }), std::string("knowledge.yaml:1:23: error: ") + kTooLong));
}

TEST_CASE("long whole numbers keep their digits between texts and numbers") {
  CHECK(value_of("string(9007199254740991), -1234567890123456") == "9007199254740991 -1234567890123456");
  CHECK(value_of(R"(number("+009007199254740991"), number("9007199254740993"), number("9007199254740993,0"))") ==
        "9007199254740991 none none");
  CHECK(value_of("mod(9007199254739999, 1000), mod(-7, 3), mod(7, -3), mod(1, 0.1), mod(1, 0)") == "999 2 -2 0 none");
}

TEST_CASE("a score tells long whole numbers apart") {
  const auto compared = [](const std::string& number) {
    return labelled_in({"t", feature_with(R"("class": "meter", "serial": )" + number)}, {"serial"})
        .features.at(0)
        .values;
  };
  CHECK(compared("4012345678901") != compared("4012345678902"));
  CHECK(compared("90000000000000001") != compared("90000000000000002"));
  CHECK(compared("4012345678901") == compared("4012345678901.0"));
  CHECK(compared("60") == compared("60.00000000001"));
}

}  // namespace linewise::test
