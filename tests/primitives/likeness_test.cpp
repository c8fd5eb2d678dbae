// Taught pictures, found on a sheet.
#include <doctest/doctest.h>

#include "primitives/likeness/likenesses.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

/// Draws a symbol that is 60 px long at a scale of 1, with lines that run 30 px farther each way.
struct SymbolPen {
  Canvas& canvas;
  Pose pose;
  double width = 3;

  Point placed(Point p) const {
    const Point ahead = unit_at(pose.turn);
    return pose.at + (ahead * (p.x * pose.stretch) - left_of(ahead) * (pose.mirrored ? -p.y : p.y)) * pose.scale;
  }
  void through(const std::vector<Point>& points) const {
    for (size_t i = 1; i < points.size(); ++i) canvas.line(placed(points[i - 1]), placed(points[i]), width);
  }
  void bow_tie() const {
    through({{-60, 0}, {-30, 0}});
    through({{30, 0}, {60, 0}});
    through({{-30, -20}, {-30, 20}, {30, -20}, {30, 20}, {-30, -20}});
  }
  /// With a handle to one side, so that its mirror image is another shape.
  void handled() const {
    bow_tie();
    through({{0, 0}, {0, -36}, {24, -36}});
  }
};

std::vector<TaughtPicture> two_pictures() {
  Canvas plain(110, 100);
  Canvas handled(110, 100);
  SymbolPen{plain, {{55, 50}}}.bow_tie();
  SymbolPen{handled, {{55, 50}}}.handled();
  return {{"plain", "plain", plain.grey}, {"handled", "handled", handled.grey}};
}

std::vector<Likeness> sure_likenesses(const Canvas& canvas, const std::vector<TaughtPicture>& pictures) {
  const Sheet sheet = canvas.sheet();
  std::vector<Likeness> found = LikenessFinder(sheet, {}).find(pictures, {{0.7, 1.5}});
  std::erase_if(found, [](const Likeness& own) { return own.outdone || own.fit < 0.75; });
  return found;
}

}  // namespace

TEST_SUITE_BEGIN("sheets");

TEST_CASE("a picture is found turned, mirrored, at another scale and in another pen, with its ports") {
  for (const Pose& pose : {Pose{{150, 140}, 1.3, kPi / 2, true}, Pose{{141, 152}, 0.8, 35 * kDegree, false}}) {
    Canvas canvas(300, 300);
    const SymbolPen pen{canvas, pose, 2.2};
    pen.handled();
    const std::vector<Likeness> found = sure_likenesses(canvas, two_pictures());
    REQUIRE(found.size() == 1);
    CHECK(found[0].of == "handled");
    CHECK(found[0].pose.mirrored == pose.mirrored);
    CHECK(std::abs(found[0].pose.scale - pose.scale) < 0.06);
    CHECK(turn_between(found[0].pose.turn, pose.turn) < 3 * kDegree);
    REQUIRE(found[0].ports.size() == 2);
    for (const Shape& port : found[0].ports) {
      const Point at = port.box.centre();
      CHECK(std::min(distance(at, pen.placed({-30, 0})), distance(at, pen.placed({30, 0}))) < 8);
    }
  }
}

TEST_CASE("a detail decides between two classes, and crossing lines are like neither") {
  Canvas canvas(420, 420);
  SymbolPen{canvas, {{100, 70}}}.bow_tie();
  SymbolPen{canvas, {{220, 200}}}.handled();
  canvas.line({160, 70}, {400, 70}, 3).line({340, 20}, {340, 400}, 3).line({20, 330}, {400, 330}, 3);
  const std::vector<Likeness> found = sure_likenesses(canvas, two_pictures());
  REQUIRE(found.size() == 2);
  CHECK(found[0].of == "plain");
  CHECK(distance(found[0].pose.at, Point{100, 70}) < 2);
  CHECK(found[1].of == "handled");
}

TEST_CASE("a symbol that is a little longer than its picture is found, and one twice as long is not") {
  Canvas canvas(300, 260);
  SymbolPen{canvas, {{150, 60}, 1, 0, false, 1.18}}.bow_tie();
  SymbolPen{canvas, {{150, 190}, 1, 0, false, 2}}.bow_tie();
  const std::vector<Likeness> found = sure_likenesses(canvas, two_pictures());
  REQUIRE(found.size() == 1);
  CHECK(std::abs(found[0].pose.stretch - 1.18) < 0.04);
}

TEST_CASE("a likeness says where the picture's ink is missing") {
  Canvas canvas(300, 200);
  const SymbolPen pen{canvas, {{150, 100}}};
  pen.bow_tie();
  pen.through({{0, 0}, {0, -36}});
  const Sheet sheet = canvas.sheet();
  const std::vector<Likeness> found = LikenessFinder(sheet, {}).find({two_pictures()[1]}, {{0.9, 1.1}, false});
  const auto best = std::find_if(found.begin(), found.end(), [](const Likeness& own) { return !own.outdone; });
  REQUIRE(best != found.end());
  CHECK(best->present < 0.95);
  REQUIRE_FALSE(best->comparison.missing.empty());
  for (const Point at : best->comparison.missing) CHECK(std::abs(at.y - 64) < 5);
}

TEST_CASE("a symbol is found at 24 px, where all its strokes are close to a corner") {
  Canvas canvas(200, 120);
  SymbolPen{canvas, {{50, 60}, 0.4}, 1.5}.bow_tie();
  SymbolPen{canvas, {{140.5, 60.5}, 0.4, kPi / 2}, 1.5}.handled();
  const Sheet sheet = canvas.sheet();
  std::string classes;
  for (const Likeness& own : LikenessFinder(sheet, {}).find(two_pictures(), {{0.3, 1}}))
    classes += !own.outdone && own.fit >= 0.75 ? own.of + " " : "";
  CHECK((classes == "plain handled " || classes == "handled plain "));
}

TEST_SUITE_END();

}  // namespace linewise::test
