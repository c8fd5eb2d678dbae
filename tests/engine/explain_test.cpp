#include <doctest/doctest.h>

#include "tests/support/recorded.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

std::string why_not(Trace& trace, const std::string& target, Point at) {
  return trace.text(trace.why_not(target, {at}));
}

// At 300 dpi 36 px are 3.05 mm, and 40 px are 3.39 mm.
const std::string kPosts = R"(input item(name: symbol)
mode post on item
object sign
ruleset signs {
  rule upright when a: item where a.name == pole, length(a) > 5mm
  then mark a as post
  rule hung when
    a: post
    b: item where b.name == board, near(b, a, sign.gap)
  then make sign at b from a, b
})";
const std::string kGap = "constants:\n  sign.gap: 3mm\n";

std::string pole_and_board(double pole_length, double gap) {
  return item("pole", {{100, 100}, {100, 100 + pole_length}}) + "," + item("board", {{100 + gap, 110}});
}

}  // namespace

TEST_CASE("why gives each condition with its measure and its line, down to what was given") {
  Trace trace = recorded(kPosts, pole_and_board(100, 20), kGap);
  CHECK(trace.text(trace.why(3)) == R"(sign #3 at 120,110
  by signs.hung, step 2  [pack/main.rules:7]
    ✓ a: post  [pack/main.rules:8]
      post #2
    ✓ b: item  [pack/main.rules:9]
      item #1 (name: board) at 120,110
    ✓ b.name == board  [pack/main.rules:9]
      b.name = board, needs == board
    ✓ near(b, a, sign.gap)  [pack/main.rules:9]
      distance(b, a) = 1.69mm, needs <= 3mm
    post #2 on item #0
      by signs.upright, step 1  [pack/main.rules:5]
        ✓ a: item  [pack/main.rules:5]
          item #0 (name: pole) at 100,150
        ✓ a.name == pole  [pack/main.rules:5]
          a.name = pole, needs == pole
        ✓ length(a) > 5mm  [pack/main.rules:5]
          length(a) = 8.47mm, needs > 5mm
)");
  CHECK(trace.why(Question{Point{118, 112}}).front().text == "sign #3 at 120,110");
  CHECK(trace.why(Question{Point{118, 112}}, "post").front().text == "post #2 on item #0");
  CHECK(has(trace.text(trace.why(3, 1)), "post #2 on item #0 (ask why 2 for more)"));
  CHECK(has(error_of([&] { trace.why(Question{Point{900, 900}}); }), "there is no element within 54 px of 900,900"));
  CHECK(has(error_of([&] { trace.why(4); }), "there is no #4"));
}

TEST_CASE("why-not sees the candidate that the index skipped, and names the constant") {
  Trace trace = recorded(kPosts, pole_and_board(100, 40), kGap);
  for (const char* target : {"sign", "hung", "signs.hung"}) {
    CHECK(has(why_not(trace, target, {140, 110}),
              "  ✗ near(b, a, sign.gap)  [pack/main.rules:9]\n"
              "    distance(b, a) = 3.39mm, needs <= 3mm; constant sign.gap, pack/knowledge.yaml:2\n"));
  }
  CHECK(has(error_of([&] { why_not(trace, "sing", {0, 0}); }), "did you mean 'sign'?"));
}

TEST_CASE("a measure has as many digits as tell it from its limit") {
  Trace trace = recorded(kPosts, pole_and_board(100, 35.44), kGap);
  CHECK(has(why_not(trace, "sign", {135, 110}), "distance(b, a) = 3.001mm, needs <= 3mm"));
}

TEST_CASE("why-not follows a missing mode down to the rule that should have given it") {
  Trace trace = recorded(kPosts, pole_and_board(50, 20), kGap);
  const std::string text = why_not(trace, "sign", {120, 110});
  CHECK(text.starts_with("In short, in signs.upright: length(a) > 5mm fails: length(a) = 4.23mm, needs > 5mm"));
  CHECK(has(text, "item #0 lacks the mode post\n    signs.upright fails 1 condition, with a = item #0"));
  Question question;
  question.element = 1;
  CHECK(has(trace.text(trace.why_not("post", question)), "a.name = board, needs == pole"));
}

TEST_CASE("why-not says so if the thing is there, and can be asked about an earlier step") {
  Trace trace = recorded(kPosts, pole_and_board(100, 20), kGap);
  CHECK(has(why_not(trace, "sign", {120, 110}), "✓ there is sign #3"));
  CHECK(has(trace.text(trace.why_not("sign", {Point{120, 110}, 0, {}, 1})),
            "signs.hung holds, but its turn did not come"));
}

TEST_CASE("why-not tells of a lost claim, whether the loser had stood or not") {
  for (const char* priority : {"-1", "1"}) {
    Trace trace = recorded(std::string(R"(input item(name: symbol) object weak object strong ruleset s {
      rule strict when a: item then make strong from a claims a confidence 0.9
      rule loose priority )") + priority +
                               " when a: item then make weak from a claims a confidence 0.6 }",
                           item("a", {{10, 10}}));
    const std::string text = why_not(trace, "weak", {10, 10});
    CHECK(text.starts_with("s.loose did fire"));
    CHECK(has(text, "it lost its claim on item #0 to strong #"));
    CHECK(has(text, "(by s.strict), with confidence 0.6 against 0.9"));
  }
}

TEST_CASE("why-not follows a retraction back to its first cause") {
  Trace trace = recorded(R"(input item(name: symbol) mode lonely mode friend object hermit ruleset s {
    rule alone when a: item no b: friend then mark a as lonely
    rule shy when a: lonely then make hermit from a
    rule visit priority 1 when a: item then make friend from a })",
                         item("a", {{10, 10}}));
  const std::string text = why_not(trace, "hermit", {10, 10});
  CHECK(
      has(text,
          "✗ hermit #2 was retracted at step 3: it rested on lonely #1, which went\n"
          "    ✗ lonely #1 was retracted at step 3: friend #3 (by s.visit) came, which one of its conditions forbids"));
  CHECK(has(trace.text(trace.why(2)), "✗ it went at step 3"));
}

TEST_CASE("each kind of condition says how it fails") {
  const auto told = [](const std::string& conditions) {
    Trace trace =
        recorded("input item(name: symbol) mode other object hit ruleset s { rule r when a: item where a.name == a\n" +
                     conditions + "\nthen make hit from a }",
                 item("a", {{0, 0}, {100, 0}}) + "," + item("b", {{0, 10}, {100, 30}}) + "," + item("c", {{0, 500}}));
    return why_not(trace, "r", {0, 0});
  };
  CHECK(has(told("no b: item where near(b, a, 20px)"),
            "there is item #1 (name: b) at 50,20\n    distance(b, a) = 10px, needs > 20px"));
  CHECK(has(told("exists b: item where near(b, a, 8px)"),
            "closest comes item #1 at 50,20\n    distance(b, a) = 10px, needs <= 8px"));
  CHECK(has(told("all b: item where near(b, a, 20px) satisfy parallel(a, b)"),
            "does not\n    angle(a, b) = 11.3deg, needs <= 6deg"));
  CHECK(has(told("count(b: item where near(b, a, 20px)) >= 2"),
            "count([b: item where near(b, a, 20px)]) = 1, needs >= 2"));
  CHECK(has(told("each p in [e for e in ends(a) where x(e) > 200px] known(p)"), "there is nothing in the list"));
  CHECK(has(told("not (length(a) > 50px and y(a) == 0)"), "length(a) = 100px, needs <= 50px"));
  CHECK(has(told("30px > length(a) or length(a) in 2px..3px"),
            "length(a) = 100px, needs < 30px\n    length(a) = 100px, needs in 2px..3px"));
  CHECK(has(told("exists b: other"), "there is no other here\n    no rule gives other"));
}

TEST_CASE("a proof measures an attribute as it was when the rule fired") {
  Trace trace = recorded(R"(input tally(n: number) object seen(n: number) ruleset s {
    rule up when t: tally where t.n < 3 then make seen(n: t.n) change t.n = t.n + 1 })",
                         R"({"class": "tally", "n": 0})");
  CHECK(has(trace.text(trace.why(2)), "t.n = 0, needs < 3"));
  CHECK(has(trace.text(trace.why(6)), "t.n = 2, needs < 3"));
  CHECK(has(trace.text(trace.why_not("up", {})), "t.n = 3, needs < 3"));
}

TEST_CASE("text from a pack or a sheet cannot steer the terminal") {
  Trace trace = recorded("object word(text: string)", R"({"class": "word", "text": "a\u001b[2Jb\nc"})");
  CHECK(trace.text(trace.why(0)).starts_with("word #0 (text: \"a [2Jb c\")\n"));
}

}  // namespace linewise::test
