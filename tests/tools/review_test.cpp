#include "tools/review/review.hpp"

#include <doctest/doctest.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// Four rings at y = 60, four triangles at y = 160, and a pipe that ends on the first ring.
struct Reviewed : Scratch {
  explicit Reviewed(const std::string& rules = "", const std::string& knowledge = "extends: symbols") {
    Canvas canvas(500, 300);
    for (int i = 0; i < 4; ++i) {
      const double x = 60 + 100 * i;
      canvas.circle({x, 60}, 16 + i, 3).polygon({{x - 16 - i, 175}, {x + 16, 175}, {x, 145}});
    }
    write("sheet.pgm", canvas.line({30, 250}, {450, 250}, 3).pgm());
    write("pack/knowledge.yaml", knowledge);
    write("pack/own.rules", rules);
    reopen();
  }
  void reopen() {
    review.reset();
    review.emplace(ReviewOptions{path("pack"), {}, {path("sheet.pgm")}, path("answers")});
  }
  size_t at(double x, double y) { return review->topic_at({x, y}, 4).value_or(SIZE_MAX); }
  size_t count(const std::string& name) const { return review->run().objects(name).size(); }

  std::optional<Review> review;
};

const char* const kDoubtfulRings = R"(use common.review
  object ring(size: number, note: string)
  object rival
  object tally(total: number)
  ruleset s {
    rule ring when a: figure where holes(a) == 1
      then make ring(size: 2) at a from a claims a confidence if x(a) < 100px then 0.5 else 0.9
    rule rival when a: figure where holes(a) == 1 then make rival at a from a claims a confidence 0.2
    rule odd when a: ring where x(a) > 300px then mark a as flagged(reason: "too far right")
    rule tally priority 1 when let total = sum(a.size for a: ring) then make tally(total: total)
  })";

}  // namespace

TEST_CASE("two answers teach two classes, and the rest can be accepted, undone and taken up again") {
  Reviewed own;
  REQUIRE(own.review->open().size() == 8);
  own.review->answer({own.at(60, 60)}, "gas well", {});
  CHECK(own.review->topic(own.review->next().value_or(0)).spot.box.low.y > 140);
  own.review->answer({own.at(160, 165)}, "marker:solid", {});
  CHECK(own.review->proposals(own.at(360, 60)).front().label == "gas_well");
  own.review->accept_rest();
  CHECK(own.count("gas_well") == 4);
  CHECK(own.review->run().objects("marker").back().attributes.at("kind").text() == "solid");
  CHECK_FALSE(own.review->next());

  const std::string result = own.review->run().geojson();
  const std::string examples = own.read("pack/examples.yaml");
  own.reopen();
  CHECK(own.review->run().geojson() == result);
  CHECK(own.read("pack/examples.yaml") == examples);
  own.review->undo();
  own.review->undo();
  own.reopen();
  CHECK(own.review->open().size() == 7);
  CHECK_FALSE(has(own.read("pack/examples.yaml"), "marker"));
}

TEST_CASE("an answer that teaches nothing is not kept, and a second answer replaces the first") {
  Reviewed own;
  own.review->answer({own.at(60, 60)}, "well", {});
  own.review->answer({own.at(60, 165)}, "marker", {});
  own.review->answer({own.at(160, 165)}, "marker", {});
  CHECK(own.review->store().examples().all.size() == 2);
  own.review->answer({own.at(60, 60)}, "drain", {});
  CHECK(own.count("well") == 0);
  CHECK(own.count("drain") == 1);
  CHECK(labels_of(own.review->store().examples().samples()) == std::vector<std::string>{"drain", "marker"});
  own.review->undo();
  CHECK(labels_of(own.review->store().examples().samples()) == std::vector<std::string>{"marker", "well"});
}

TEST_CASE("flagged and unsure objects are asked about, and the rules go on from each answer") {
  Reviewed own(kDoubtfulRings);
  const auto total = [&] { return own.review->run().objects("tally").at(0).attributes.at("total").number(); };
  CHECK(own.review->open().size() == 6);
  CHECK(own.review->topic(own.at(360, 60)).why == "Flagged: too far right");
  CHECK(own.review->topic(own.at(60, 60)).why == "Only 50 % sure, by rule s.ring");
  CHECK(own.review->proposals(own.at(60, 60)).front().label == "ring");

  own.review->answer({own.at(60, 60)}, "ring", {{"size", "7,5"}, {"note", "<b>"}});
  CHECK(total() == 13.5);
  CHECK(own.count("rival") == 0);
  CHECK(own.review->run().objects("ring").back().confidence == 1);
  CHECK(own.review->run().objects("ring").back().rule.empty());
  own.review->answer({own.at(160, 60)}, "nothing", {});
  CHECK(total() == 11.5);
  CHECK(own.count("rival") == 0);
  own.reopen();
  CHECK(total() == 11.5);
}

TEST_CASE("without examples, the proposal is the class whose rule nearly fired") {
  Reviewed own(R"(object big_ring object big_wedge
    ruleset s {
      rule ring when a: figure where holes(a) == 1, size(a) > 44px then make big_ring at a from a
      rule wedge when a: figure where convexity(a) > 0.8, size(a) > 44px then make big_wedge at a from a
    })");
  CHECK(own.review->proposals(own.at(60, 60)).front().label == "big_ring");
  CHECK(own.review->proposals(own.at(60, 165)).front().label == "big_wedge");
}

TEST_CASE("a rejected label that is confirmed has its other relations searched") {
  Reviewed own("", R"(extends: symbols
network:
  start: [pump]
  objects:
    pump: {from: figure, holes: 1, x: ..100px}
    code: {from: figure, holes: 5, sweep: false}
    foot: {from: figure, holes: 0, sweep: false}
  relations:
    - {from: pump, to: code, type: essential}
    - {from: pump, to: foot, within: 80px})");
  CHECK(own.review->topic(own.at(60, 60)).why == "Rejected: no code was found");
  CHECK(own.review->proposals(own.at(60, 60)).front().label == "pump");
  CHECK(own.count("foot") == 0);
  own.review->answer({own.at(60, 60)}, "pump", {});
  CHECK(own.count("pump") == 1);
  CHECK(own.count("foot") == 1);
  CHECK(own.count("rejection") == 0);
}

TEST_CASE("several elements become one symbol") {
  Reviewed own;
  own.review->answer({own.at(60, 60), own.at(60, 165)}, "mast", {});
  CHECK(own.review->run().objects("mast").at(0).shape->box.height() == doctest::Approx(132).epsilon(0.03));
  CHECK(own.review->open().size() == 6);
}

TEST_CASE("a bad answer changes nothing") {
  Reviewed own(kDoubtfulRings);
  const auto refusal = [&](const std::string& label, const std::map<std::string, std::string>& values = {}) {
    return error_of([&] { own.review->answer({own.at(60, 60)}, label, values); });
  };
  for (const char* label : {"when", "a b) object c", "", "3rd"}) CHECK(has(refusal(label), "a class is named with"));
  CHECK(has(refusal("circle"), "vectoriser"));
  CHECK(has(refusal("ring:big"), "no attribute 'kind'"));
  CHECK(has(refusal("ring", {{"size", "large"}}), "'size' takes a number"));
  CHECK(own.review->answers().empty());
}

TEST_CASE("answers of version 1 are read, past a torn last line, and a damaged or busy file is named") {
  Reviewed own;
  own.review.reset();
  const std::string head = "{\"linewise_review\":1,\"sheet\":\"sheet.pgm\",\"size\":[500,300]}\n";
  const std::string ruling =
      R"({"kept":true,"proposed":"","rulings":[{"label":"well","of":[["figure",42.5,42.5,77.5,77.5]]}]})";
  own.write("answers", head + ruling + '\n' + ruling.substr(0, 30));
  own.reopen();
  CHECK(own.count("well") == 1);
  own.review->answer({own.at(160, 60)}, "well", {});
  CHECK(has(error_of([&] { AnswerFile(own.path("answers"), "", 500, 300); }), "another review"));
  own.reopen();
  CHECK(own.count("well") == 2);
  own.write("answers", head + "{\n" + ruling + '\n');
  CHECK(has(error_of([&] { own.reopen(); }), "answers:2: error: not a line"));
  own.write("answers", head + R"({"rulings":[{"label":"well","of":[["figure",1,1,2,2]],"confidence":7}]})" + '\n');
  CHECK(has(error_of([&] { own.reopen(); }), "answers:2: error: a confidence is from 0 to 1"));
  own.write("answers", "{\"linewise_review\":" + std::string(200'000, '[') + std::string(200'000, ']') + "}\n");
  CHECK(has(error_of([&] { own.reopen(); }), "answers:1: error: this is nested too deeply"));
}

TEST_CASE("examples that another review adds meanwhile are kept") {
  Reviewed own;
  std::filesystem::copy(own.path("sheet.pgm"), own.path("other.pgm"));
  Review other({own.path("pack"), {}, {own.path("other.pgm")}, own.path("other answers")});
  other.answer({other.topic_at({60, 60}, 4).value_or(0)}, "well", {});
  own.review->answer({own.at(60, 165)}, "marker", {});
  CHECK(has(own.read("pack/examples.yaml"), "{class: well, from: other.pgm, at: [60, 60], dpi: 300,"));
  CHECK(has(own.read("pack/examples.yaml"), "{class: marker, from: sheet.pgm"));
}

}  // namespace linewise::test
