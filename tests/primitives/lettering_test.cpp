#include <doctest/doctest.h>

#include "primitives/lettering/finder.hpp"
#include "primitives/lettering/lifting.hpp"
#include "primitives/raster/resampling.hpp"
#include "primitives/raster/runs.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/text/skeletons.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

RowPlace write_row(Canvas& canvas, const std::string& text, Point middle, double height, double degrees = 0,
                   int level = 0) {
  const std::vector<std::vector<Point>> strokes = lettering_strokes(text);
  Box box;
  for (const std::vector<Point>& stroke : strokes) box.add(Shape::path(stroke).box);
  const Point ahead = unit_at(degrees * kDegree);
  const double pen = height / 9;
  const auto placed = [&](Point p) {
    return middle + (ahead * (p.x - box.centre().x) - left_of(ahead) * (p.y + 0.5)) * (height - pen);
  };
  for (const std::vector<Point>& stroke : strokes) {
    for (size_t i = 1; i < stroke.size(); ++i) canvas.line(placed(stroke[i - 1]), placed(stroke[i]), pen, level);
  }
  return {middle, degrees * kDegree, box.width() * (height - pen) + pen, height};
}

Lettering lettering_on(const Canvas& canvas) {
  TextReader reader;
  return find_lettering(canvas.sheet(), reader);
}

void check_row(const Lettering& found, const std::string& text, const RowPlace& place) {
  CAPTURE(text);
  const auto row = std::find_if(found.rows.begin(), found.rows.end(), [&](const LetteredRow& own) {
    return distance(own.place.centre, place.centre) < 0.4 * place.height;
  });
  REQUIRE(row != found.rows.end());
  CHECK(row->forwards.best().text == text);
  CHECK(turn_between(row->place.direction, place.direction) < 8 * kDegree);
  CHECK(row->place.height == doctest::Approx(place.height).epsilon(0.2));
  CHECK(std::abs(row->place.length - place.length) < 0.8 * place.height);
}

}  // namespace

TEST_CASE("rows of 8 to 120 pixels are found and read on one sheet, at any angle" * doctest::test_suite("sheets")) {
  Canvas canvas(1600, 1000);
  const std::vector<std::pair<std::string, RowPlace>> rows{
      {"R45", write_row(canvas, "R45", {300, 200}, 120)},
      {"⌀27.5", write_row(canvas, "⌀27.5", {900, 250}, 60, -35)},
      {"74±0.2", write_row(canvas, "74±0.2", {1400, 300}, 30, 90)},
      {"BRACKET 47", write_row(canvas, "BRACKET 47", {480, 640}, 16, 160)},
      {"FILLET 23", write_row(canvas, "FILLET 23", {960, 800}, 8)},
      {"352", write_row(canvas, "352", {1300, 800}, 24, 0, 170)},
      {"4", write_row(canvas, "4", {200, 850}, 24)}};
  const Lettering found = lettering_on(canvas);
  for (const auto& [text, place] : rows) check_row(found, text, place);
  CHECK(found.rows.size() == rows.size());

  limit_threads(1);
  const Lettering alone = lettering_on(canvas);
  limit_threads(0);
  REQUIRE(alone.rows.size() == found.rows.size());
  for (size_t i = 0; i < alone.rows.size(); ++i) {
    CHECK(alone.rows[i].place.centre == found.rows[i].place.centre);
    CHECK(alone.rows[i].forwards.certainty() == found.rows[i].forwards.certainty());
  }
}

TEST_CASE("a row that lines cross and touch is read, with the place of each character") {
  Canvas canvas(320, 160);
  const RowPlace place = write_row(canvas, "3752", {160, 80}, 24);
  canvas.line({20, 93}, {300, 93}, 2).line({140, 10}, {165, 150}, 2);
  const Lettering found = lettering_on(canvas);
  check_row(found, "3752", place);
  const Transcript& said = found.rows.at(0).forwards;
  for (size_t i = 0; i < 4; ++i)
    CHECK(std::abs(said.span.at(said.best().places.at(i)).x - (160 + (double(i) - 1.5) * place.length / 3.75)) < 7);
}

TEST_CASE("a 6 is given both ways up") {
  Canvas canvas(160, 160);
  write_row(canvas, "6", {80, 80}, 24);
  const LetteredRow row = lettering_on(canvas).rows.at(0);
  CHECK(row.forwards.best().text + row.inverted.best().text == (std::cos(row.place.direction) > 0 ? "69" : "96"));
}

TEST_CASE("the tips of solid and open arrowheads are found, with their directions") {
  Canvas canvas(400, 200);
  canvas.line({50, 40}, {50, 160}, 2).line({350, 40}, {350, 160}, 2).line({50, 60}, {350, 60}, 2);
  canvas.polygon({{50, 60}, {74, 55}, {74, 65}}).line({350, 60}, {328, 53}, 2).line({350, 60}, {328, 67}, 2);
  std::vector<Tip> tips = lettering_on(canvas).tips;
  std::erase_if(tips, [](const Tip& tip) { return tip.certainty < 0.5; });
  REQUIRE(tips.size() == 2);
  for (const Tip& tip : tips) {
    const bool left = tip.place.x < 200;
    CHECK(tip.pointed);
    CHECK(distance(tip.place, Point{left ? 50.0 : 350.0, 60}) < 6);
    CHECK(turn_between(tip.direction, left ? kPi : 0) < 15 * kDegree);
  }
}

TEST_CASE("lifting a row leaves the lines that run through it, and nothing else") {
  Canvas lines(320, 160);
  lines.line({20, 97}, {300, 97}, 3).line({130, 10}, {175, 150}, 3);
  lines.line({150, 54}, {300, 54}, 3).line({187, 54}, {187, 108}, 3);
  Canvas both = lines;
  const RowPlace place = write_row(both, "3752", {160, 80}, 32);
  Bitmap ink = both.sheet().ink;
  const Bitmap lifted = lift_rows(ink, {place});
  const Bitmap wanted = lines.sheet().ink;
  int lost = 0;
  int left = 0;
  int taken = 0;
  for (int i = 0; i < 320 * 160; ++i) {
    const auto at = [&](const Bitmap& bits) { return bits.at(i % 320, i / 320); };
    lost += at(wanted) && !at(ink) ? 1 : 0;
    left += at(ink) && !at(wanted) ? 1 : 0;
    taken += at(lifted) ? 1 : 0;
  }
  CHECK(lost < 5);
  CHECK(taken > 600);
  CHECK(left < taken / 8);
}

TEST_CASE("halving and enlarging keep levels and places") {
  GreyImage grey(5, 3, 100);
  grey.row(0)[0] = 0;
  const GreyImage half = halved(grey);
  CHECK(std::vector<int>{half.width(), half.height(), half.at(0, 0), half.at(1, 0), half.at(2, 0)} ==
        std::vector{3, 2, 75, 100, 178});
  const GreyImage bits = halved(bitmap_of({"###.", "##.."}));
  CHECK(std::vector<int>{bits.at(0, 0), bits.at(1, 0)} == std::vector{0, 191});
  CHECK(enlarged(grey, 3).at(1, 1) == 0);
  CHECK(enlarged(grey, 3).at(7, 4) == 100);
}

}  // namespace linewise::test
