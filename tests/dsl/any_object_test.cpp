#include <doctest/doctest.h>

#include "dsl/compiler.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

Lines said_of_objects(const std::string& rules) {
  Trial trial(R"(input item(name: string)  object pump(label: string)  object tank  mode seen
    ruleset making priority -1 {
      rule pump when a: item where a.name == "p" then make pump(label: "P1") at a
      rule tank when a: item where a.name == "t" then mark a as tank
    })" + rules);
  trial.run(item("p", {{0, 0}}) + "," + item("t", {{50, 0}}) + "," + item("x", {{90, 0}}));
  std::sort(trial.messages.begin(), trial.messages.end());
  return trial.messages;
}

}  // namespace

TEST_CASE("'object' matches an object of any class, whose class and attributes can be asked") {
  CHECK(said_of_objects("ruleset s { rule r when x: object then message class_of(x), x.label }") ==
        Lines{"pump P1", "tank none"});
  CHECK(said_of_objects("ruleset s { rule r when x: object where class_of(x) == tank then message x(x) }").size() == 1);
  CHECK(said_of_objects("ruleset s { rule r when x: item, not object then message x.name, class_of(x) }") ==
        Lines{"p item", "x item"});
  CHECK(said_of_objects(R"(define named(a: object) = known(a.label)
    ruleset s { rule r when let all = collect(x: object where named(x)) then message count(all) })") == Lines{"1"});
}

TEST_CASE("a pack's own mode called 'object' wins") {
  CHECK(said_of_objects(R"(mode object ruleset s {
    rule m when a: item where a.name == "x" then mark a as object
    rule r when x: object, item then message x.name })") == Lines{"x"});
}

TEST_CASE("'object' needs a class, and an attribute that one has and none changes") {
  const auto error = [](const std::string& text) { return error_of([&] { compile_text(text); }); };
  CHECK(has(error("ruleset s { rule r when x: object then message x }"), "this pack declares none"));
  CHECK(
      has(error("object a object b ruleset s { rule r when x: object then message x.n }"), "'n' is not an attribute"));
  CHECK(has(error(R"(object a(n: number) object b ruleset s {
    rule c when x: a then change x.n = 1
    rule r when x: object then message x.n })"),
            "some rule changes a"));
}

}  // namespace linewise::test
