#include <doctest/doctest.h>

#include "primitives/lettering/typing.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/writing.hpp"
#include "tools/review/readings.hpp"
#include "tools/review/review.hpp"

namespace linewise::test {
namespace {

/// "250" is doubted, "ABC" is unread, "75" is sound, and the upright "480" is missed.
struct TypedOver : Scratch {
  TypedOver() {
    Canvas canvas(600, 400);
    write_text(canvas, "250", {50, 80}, 28);
    write_text(canvas, "ABC", {50, 200}, 28);
    write_text(canvas, "75", {50, 250}, 28);
    write_text(canvas, "480", {480, 300}, 28, -90);
    write("sheet.pgm", canvas.line({30, 360}, {570, 360}, 3).pgm());
    write("pack/a.rules", R"(use common.review
      object size(value: number, text: string, again: string, source: symbol, height: length, text_box: polygon)
      object unread(guess: string, text_box: polygon)
      object edge
      ruleset s {
        rule size when a: lettering where known(number(a.text)), x(a) < 400px or a.source == typed
          then make size(value: number(a.text), text: a.text, again: read_words(a, direction(a)).text, source: a.source,
                         height: a.height, text_box: box(a)) from a
        rule blot when a: lettering where a.text == "ABC" then make unread(guess: a.text, text_box: box(a)) from a
        rule odd when a: size where a.value > 200, a.source != typed then mark a as flagged(reason: "too large")
        rule edge when a: line where length(a) > 300px then make edge at a from a confidence 0.1
      })");
    reopen();
  }
  void reopen() {
    review.reset();
    review.emplace(ReviewOptions{path("pack"), {}, {path("sheet.pgm")}, path("answers")});
  }
  size_t at(double x, double y) { return review->topic_at({x, y}, 4).value_or(SIZE_MAX); }
  RowPlace area_at(double x, double y) { return review->text_of(at(x, y)).value_or(RowPlace()); }
  std::optional<Object> size(double value) const {
    for (const Object& own : review->run().objects("size")) {
      if (own.attributes.at("value").number() == value) return own;
    }
    return std::nullopt;
  }

  std::optional<Review> review;
};

}  // namespace

TEST_CASE("doubts and unread texts are asked first, and a typed text is parsed again, kept and undone") {
  TypedOver own;
  CHECK(own.review->open() == std::vector{own.at(80, 66), own.at(80, 186), own.at(300, 360)});
  CHECK(own.review->proposals(own.at(80, 186)).empty());
  CHECK(readings_in(own.review->run().board(), own.area_at(80, 66), 5).at(0).text == "250");
  CHECK(readings_in(own.review->run().board(), {{90, 210}, 0, 140, 110}, 5).at(0).text == "ABC / 75");
  const std::string before = own.review->run().geojson();
  const size_t blobs = own.review->run().objects("blob").size();

  own.review->type({own.area_at(80, 66), " 260 "});
  own.review->type({own.area_at(80, 186), "8.5"});
  Object typed = own.size(260).value_or(Object());
  CHECK(typed.attributes["again"].text() == "260");
  CHECK(typed.attributes["source"].text() == "typed");
  CHECK(typed.doubt == "");
  CHECK(own.size(8.5));
  CHECK(own.size(75).value_or(Object()).attributes["again"].text() == "75");
  CHECK_FALSE(own.size(250));
  CHECK(own.review->run().objects("blob").size() == blobs);
  CHECK(own.review->open().size() == 1);

  const std::string after = own.review->run().geojson();
  own.reopen();
  CHECK(own.review->run().geojson() == after);
  own.review->undo();
  own.review->undo();
  CHECK(own.review->run().geojson() == before);
}

TEST_CASE("a text in a loose box takes its direction and height from what is there") {
  TypedOver own;
  own.review->type({{{465, 265}, 0, 110, 160}, "480", false});
  Object typed = own.size(480).value_or(Object());
  REQUIRE(typed.shape);
  CHECK(std::abs(typed.attributes["height"].number() - 28) < 4);
  CHECK(turn_between(typed.attributes["text_box"].shape().heading.value_or(0), -kPi / 2) < 0.1);

  Canvas canvas(300, 300);
  write_text(canvas, "12345", {80, 200}, 24, -30);
  std::vector<LetteredRow> rows;
  type_over(rows, {{{140, 160}, 0, 200, 200}, "12345", false}, canvas.line({0, 240}, {300, 240}, 3).sheet().ink);
  REQUIRE(rows.size() == 1);
  CHECK(turn_between(rows[0].place.direction, -30 * kDegree) < 0.1);
  CHECK(std::abs(rows[0].place.height - 24) < 4);
}

TEST_CASE("of a row that holds two texts, only the one in the box is offered and typed over") {
  TypedOver own;
  const RowPlace whole = own.area_at(80, 66);
  const RowPlace last{whole.centre + Point{whole.length / 3, 0}, 0, whole.length / 3, whole.height};
  CHECK(readings_in(own.review->run().board(), last, 5).at(0).text == "0");
  own.review->type({last, "6"});
  CHECK(own.size(6));
  CHECK(own.size(25));
  CHECK_FALSE(own.size(250));
}

TEST_CASE("what a person answered has no doubt, and a text that is typed later overrides the answer") {
  TypedOver own;
  CHECK(own.size(250).value_or(Object()).doubt == "too large");
  own.review->answer({own.at(80, 66)}, "size", {{"value", "251"}});
  CHECK(own.size(251).value_or(Object{.doubt = "gone"}).doubt == "");
  CHECK(own.review->run().result().account().doubts.empty());
  own.review->type({own.area_at(80, 66), "252"});
  CHECK(own.size(252));
  CHECK_FALSE(own.size(251));

  const RowPlace blot = own.area_at(80, 186);
  own.review->answer({own.at(80, 186)}, "nothing", {});
  own.review->type({blot, "9"});
  CHECK(own.size(9));
  CHECK(own.review->stray_rulings() == 0);
}

TEST_CASE("a typed text that is amiss is refused, from the page and from the file") {
  TypedOver own;
  const RowPlace area = own.area_at(80, 66);
  CHECK(has(error_of([&] { own.review->type({area, "  "}); }), "the text is empty"));
  CHECK(has(error_of([&] { own.review->type({area, "1\n2"}); }), "on one line"));
  CHECK(has(error_of([&] { own.review->type({area, std::string(2000, '1')}); }), "at most 1000 bytes"));
  CHECK(has(error_of([&] { own.review->type({{{900, 50}, 0, 20, 20}, "1"}); }), "not on the sheet"));
  CHECK(own.review->answers().empty());
  own.write("answers", R"({"linewise_review":1,"sheet":"sheet.pgm","size":[600,400]}
{"typed":"1","area":[50,50,1e300,9,0],"aimed":true}
)");
  CHECK(has(error_of([&] { own.reopen(); }), "answers:2: error: the text's box is too small or too large"));
}

}  // namespace linewise::test
