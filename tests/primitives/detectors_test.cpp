#include <doctest/doctest.h>

#include <random>

#include "primitives/detectors/curves.hpp"
#include "primitives/detectors/faint_lines.hpp"
#include "primitives/detectors/wedges.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/vectors/second_look.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

constexpr int kPaper = 225;
constexpr int kFaint = 210;

/// Paper whose grain is a third of the depth of a faint line.
Sheet grainy(Canvas canvas) {
  std::mt19937 random(5);
  for (int y = 0; y < canvas.grey.height(); ++y) {
    for (uint8_t& level : canvas.grey.row(y))
      level = static_cast<uint8_t>(std::clamp<int>(level + int(random() % 13) + int(random() % 13) - 12, 0, 255));
  }
  Sheet sheet = canvas.sheet();
  sheet.scale = {};
  return sheet;
}

Canvas grey_paper(int width, int height) {
  Canvas canvas(width, height);
  canvas.grey = GreyImage(width, height, kPaper);
  return canvas;
}

Curve bend(double radius) { return {{{300, 500}, {1, 0}, radius}, 230 * kDegree * radius, 310 * kDegree * radius}; }
Shape everywhere() { return Shape::rectangle(0, {0, 600}, {-400, 0}); }

void check_follows(const Shape& found, const Curve& drawn) {
  CHECK(share_near(found, Shape::along(drawn), 2) > 0.95);
  CHECK(std::abs(length(found) - drawn.length()) < 21);  // One step of the tracker.
}

}  // namespace

TEST_CASE("a line too faint to binarise is followed round a bend and across a black one") {
  const Sheet sheet = grainy(grey_paper(600, 400).stroke(bend(350), 3, kFaint).line({350, 20}, {330, 380}, 10));
  REQUIRE_FALSE(sheet.ink.at(Point{300, 150}));
  const FaintLineDetector detector(sheet, 3);
  const Finding found = detector.find_at(Shape::point({300, 151}, 5 * kDegree)).value_or(Finding{Shape::point({})});
  check_follows(found.shape, bend(350));
  CHECK(found.certainty > 0.6);
  CHECK(std::abs(found.width - 3) < 1.2);
  CHECK_FALSE(detector.find_at(Shape::point({150, 320}, 0)));
  CHECK_FALSE(detector.find_at(Shape::point({250, 154}, kPi / 2)));
}

TEST_CASE("all the faint lines of a region are found, each once, and bare paper has none") {
  const Curve straight = curve_between({60, 380}, {500, 290});
  const Sheet sheet = grainy(grey_paper(600, 400).stroke(bend(350), 3, kFaint).stroke(straight, 3, kFaint));
  const std::vector<Finding> found = FaintLineDetector(sheet, 3).find_all(everywhere());
  REQUIRE(found.size() == 2);
  check_follows(found[0].shape, bend(350));
  check_follows(found[1].shape, straight);
  const Sheet bare = grainy(grey_paper(600, 400));
  CHECK(FaintLineDetector(bare, 3).find_all(everywhere()).empty());
}

TEST_CASE("parallel faint lines are followed together, past a fork in one") {
  const Sheet sheet = grainy(grey_paper(600, 400)
                                 .stroke(bend(380), 3, kFaint)
                                 .stroke(bend(340), 3, kFaint)
                                 .line({300, 120}, {560, 90}, 3, kFaint - 3));
  const ParallelLinesDetector detector(sheet, 3, {25, 60});
  const Finding found = detector.find_at(Shape::point({200, 154}, -16 * kDegree)).value_or(Finding{Shape::point({})});
  check_follows(found.shape, bend(360));
  CHECK(std::abs(found.width - 40) < 1.5);
  CHECK_FALSE(ParallelLinesDetector(sheet, 3, {50, 60}).find_at(Shape::point({200, 154}, -16 * kDegree)));
  const std::vector<Finding> all = detector.find_all(everywhere());
  CHECK(std::count_if(all.begin(), all.end(), [](const Finding& each) { return length(each.shape) > 400; }) == 1);
}

TEST_CASE("wedges are found in a region, and confirmed at a place") {
  const Sheet sheet =
      Canvas(600, 400).line({50, 100}, {400, 100}, 3).polygon({{410, 100}, {374, 93}, {374, 107}}).sheet();
  const WedgeDetector detector(sheet, {15, 80});
  const std::vector<Finding> found = detector.find_all(everywhere());
  REQUIRE(found.size() == 1);
  CHECK(found[0].certainty > 0.9);
  CHECK(std::abs(found[0].width - 14) < 2);
  CHECK(detector.find_at(Shape::point({409, 101}, 0)).value_or(Finding()).certainty > 0.9);
  CHECK_FALSE(detector.find_at(Shape::point({409, 101}, kPi)));
  CHECK_FALSE(detector.find_at(Shape::point({50, 100}, kPi)));
}

TEST_CASE("pieces are grouped into the curves that run smoothly through a crossing") {
  const auto piece = [](Point a, Point b) { return Shape::along(curve_between(a, b)); };
  const std::vector<Shape> pieces{piece({0, 100}, {95, 100}),    piece({100, 0}, {100, 95}),
                                  piece({200, 110}, {105, 100}), piece({100, 105}, {100, 200}),
                                  piece({205, 111}, {300, 140}), piece({100, 203}, {200, 203})};
  const CurveDetector detector(Bitmap(400, 400), pieces, 15, 0.6);
  CHECK(detector.find_all(everywhere()).size() == 3);
  const Finding level = detector.find_at(Shape::point({50, 100})).value_or(Finding());
  CHECK(level.parts.size() == 3);
  CHECK(level.width == 10);
  CHECK(level.certainty > 0.85);
  CHECK(detector.find_at(Shape::point({100, 50})).value_or(Finding()).parts.size() == 2);
  CHECK_FALSE(detector.find_at(Shape::point({300, 300})));
}

TEST_CASE("each recipe brings out a faint line, in the sheet's coordinates") {
  using Kind = RecipeStep::Kind;
  const Sheet sheet = grainy(grey_paper(600, 400).line({220, 250}, {480, 200}, 5, kFaint - 8));
  const std::vector<Recipe> recipes{{{Kind::Smooth, 3}, {Kind::Threshold, 0.06}},
                                    {{Kind::Median, 3}, {Kind::Hysteresis, 0.06, 0.1}},
                                    {{Kind::Smooth, 3}, {Kind::Bernsen, 15, 0.07}},
                                    {{Kind::Smooth, 3}, {Kind::Sharpen, 1}, {Kind::Sauvola, 31, 0.05}}};
  for (const Recipe& recipe : recipes) {
    CAPTURE(&recipe - recipes.data());
    const SecondLook look = look_again(sheet, {{200, 150}, {500, 300}}, recipe);
    REQUIRE(look.strokes.size() == 1);
    check_follows(Shape::along(look.strokes[0].curve), curve_between({220, 250}, {480, 200}));
  }
  CHECK(look_again(sheet, {{700, 150}, {900, 300}}, recipes[0]).strokes.empty());
}

}  // namespace linewise::test
