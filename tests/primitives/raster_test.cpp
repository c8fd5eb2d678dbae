#include <doctest/doctest.h>

#include <random>

#include "primitives/raster/mending.hpp"
#include "primitives/raster/runs.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

int width_at(const Bitmap& ink, int x, int y) {
  return ink.at(x, y) ? 1 + ink.run_from(x, y, 0, 1, 50) + ink.run_from(x, y, 0, -1, 50) : 0;
}

/// Letters like E, `height` tall, in a row.
void write_word(Canvas& canvas, Point at, double height, int count) {
  for (int i = 0; i < count; ++i, at.x += 0.9 * height) {
    canvas.line(at, at + Point{0, height - 3}, 3);
    for (const double y : {0.0, (height - 3) / 2, height - 3})
      canvas.line(at + Point{0, y}, at + Point{0.55 * height, y}, 3);
  }
}

}  // namespace

TEST_CASE("a thin grey line keeps its width, and its junction with a black one") {
  const Sheet sheet = Canvas(400, 200).line({20, 100}, {380, 100}, 2, 170).line({200, 20}, {200, 180}, 8).sheet();
  CHECK(width_at(sheet.ink, 100, 100) == 2);
  CHECK(Runs(sheet.ink).components().size() == 1);
  CHECK(sheet.darkness({100, 100}) == doctest::Approx(1 - 170 / 255.0).epsilon(0.02));
}

TEST_CASE("uneven light and grain are not ink, and ink in the shade still is") {
  Canvas canvas(800, 300);
  canvas.line({20, 150}, {780, 150}, 4, 60);
  std::mt19937 random(5);
  for (int y = 0; y < 300; ++y) {
    for (int x = 0; x < 800; ++x) {
      canvas.grey.row(y)[x] = static_cast<uint8_t>(canvas.grey.at(x, y) * (0.95 - x / 1600.0) + double(random() % 9));
    }
  }
  const Sheet sheet = canvas.sheet();
  CHECK(Runs(sheet.ink).components().size() == 1);
  CHECK(width_at(sheet.ink, 40, 150) == 4);
  CHECK(width_at(sheet.ink, 760, 150) == 4);
}

TEST_CASE("a large solid area stays solid") {
  const Sheet sheet = Canvas(900, 900).polygon({{200, 200}, {600, 200}, {600, 600}, {200, 600}}).sheet();
  CHECK(Runs(sheet.ink).components().at(0).area == 400 * 400);
}

TEST_CASE("specks and pinholes go, and a decimal point stays") {
  Canvas canvas(600, 300);
  canvas.line({20, 250.5}, {580, 250.5}, 3).line({20, 200}, {580, 200}, 9).dot({300.5, 200.5}, 2, 255);
  write_word(canvas, {50, 50}, 36, 2);
  write_word(canvas, {126, 50}, 36, 2);
  const Sheet sheet = canvas.dot({114, 82}, 4).dot({400, 100}, 4).dot({70.5, 40.5}, 1).sheet();
  CHECK(sheet.ink.at(114, 82));
  CHECK_FALSE(sheet.ink.at(400, 100));
  CHECK_FALSE(sheet.ink.at(70, 40));
  CHECK(sheet.ink.at(300, 200));
}

TEST_CASE("the pen is the thin stroke, and the letter the main lettering") {
  Canvas canvas(900, 600);
  canvas.line({20, 20}, {880, 60}, 3)
      .line({20, 40}, {300, 580}, 3)
      .line({20, 590}, {880, 590}, 8)
      .line({890, 20}, {890, 560}, 8);
  write_word(canvas, {350, 120}, 40, 6);
  write_word(canvas, {350, 220}, 18, 12);
  for (int i = 0; i < 5; ++i) {
    const double x = 330 + 100 * i;
    canvas.polygon({{x, 400}, {x + 80, 400}, {x + 80, 470}, {x, 470}});
  }
  const Scale scale = canvas.sheet().scale;
  CHECK(std::abs(scale.pen - 3) < 0.4);
  CHECK(std::abs(scale.letter - 40) <= 1);
  CHECK(scale.mm == doctest::Approx(300 / 25.4));
}

TEST_CASE("ink is connected through corners and paper is not, across word boundaries") {
  Bitmap bitmap(128, 2);
  bitmap.fill(0, 0, 64, true);
  bitmap.fill(1, 64, 128, true);
  CHECK(Runs(bitmap).components().size() == 1);
  CHECK(Runs(bitmap).components()[0].area == 128);
  CHECK(Runs(bitmap, Runs::Of::Paper).components().size() == 2);
}

TEST_CASE("holes in something solid do not make a negative, and a wide white margin does not hide one") {
  const auto is_taken_for_negative = [](const Canvas& canvas) {
    Scan scan;
    scan.grey = canvas.grey;
    return is_negative(scan);
  };
  CHECK_FALSE(is_taken_for_negative(
      Canvas(300, 200).polygon({{100, 50}, {200, 50}, {200, 150}, {100, 150}}).dot({150, 100}, 40, 255)));
  Canvas card(900, 900);
  card.polygon({{200, 200}, {700, 200}, {700, 700}, {200, 700}});
  for (double y = 230; y < 700; y += 40) card.line({220, y}, {680, y}, 3, 255);
  CHECK(is_taken_for_negative(card));
}

}  // namespace linewise::test
