// Drawings on which vectorisers are known to fail.
#include <doctest/doctest.h>

#include <random>

#include "primitives/geometry/measures.hpp"
#include "tests/support/strokes.hpp"

namespace linewise::test {
namespace {

/// Two levels, with the pixels along every edge left to chance.
Canvas ragged(Canvas canvas, unsigned seed) {
  std::mt19937 random(seed);
  for (int y = 0; y < canvas.grey.height(); ++y) {
    for (int x = 0; x < canvas.grey.width(); ++x) {
      uint8_t& level = canvas.grey.row(y)[x];
      level = level < 60 + random() % 135 ? 0 : 255;
    }
  }
  return canvas;
}

}  // namespace

TEST_CASE("lines on the border of the image are found whole") {
  Canvas canvas(400, 300);
  canvas.line({0, 2}, {400, 2}, 4).line({398, 0}, {398, 300}, 4).line({0, 150}, {200, 300}, 4);
  const Vectors vectors = vectors_of(canvas);
  CHECK(vectors.strokes.size() == 3);
  CHECK(has_stroke(vectors, {0, 2}, {398, 2}, 0, 3));
  CHECK(has_stroke(vectors, {398, 2}, {398, 300}, 0, 3));
  CHECK(has_stroke(vectors, {0, 150}, {200, 300}, 0, 4));
}

TEST_CASE("a dot and a very short stroke are kept") {
  const Vectors vectors = vectors_of(Canvas(500, 200)
                                         .line({20, 20}, {480, 20}, 4)
                                         .dot({100, 100}, 6)
                                         .line({200, 100}, {214, 100}, 4)
                                         .line({300, 20}, {300, 40}, 4));
  REQUIRE(vectors.blobs.size() == 2);
  CHECK(std::abs(vectors.blobs[0].box.size() - 6) < 1);
  CHECK(std::abs(vectors.blobs[1].box.size() - 18) < 1);
  CHECK(has_stroke(vectors, {300, 20}, {300, 40}, 0, 2.5));
}

TEST_CASE("an X stays two lines down to a few degrees") {
  for (const double degrees : {6.0, 10.0, 20.0}) {
    CAPTURE(degrees);
    const Point middle{400, 150};
    const Point one = unit_at(degrees / 2 * kDegree) * 370;
    const Point other = unit_at(-degrees / 2 * kDegree) * 370;
    const Vectors vectors =
        vectors_of(Canvas(800, 300).line(middle - one, middle + one, 4).line(middle - other, middle + other, 4));
    CHECK(vectors.strokes.size() == 2);
    CHECK(has_stroke(vectors, middle - one, middle + one));
    CHECK(has_stroke(vectors, middle - other, middle + other));
  }
}

TEST_CASE("the bar of a T does not sag towards a broad stem") {
  const Vectors vectors = vectors_of(Canvas(400, 300).line({30, 50}, {370, 50}, 6).line({200, 50}, {200, 280}, 10));
  CHECK(vectors.strokes.size() == 2);
  CHECK(has_stroke(vectors, {30, 50}, {370, 50}, 0, 1));
  CHECK(has_stroke(vectors, {200, 50}, {200, 280}, 0, 1.5));
}

TEST_CASE("two strokes between the same two junctions are both kept") {
  const Vectors vectors = vectors_of(Canvas(500, 300).line({20, 200}, {480, 200}, 4).arc({250, 200}, 120, 180, 360, 4));
  CHECK(vectors.strokes.size() == 2);
  CHECK(has_stroke(vectors, {20, 200}, {480, 200}));
  CHECK(has_stroke(vectors, {130, 200}, {370, 200}, 120));
}

TEST_CASE("pinholes in a stroke make no rings") {
  Canvas canvas(500, 200);
  canvas.line({20, 30}, {480, 30}, 4).line({20, 100}, {480, 100}, 10);
  for (double x = 50; x < 460; x += 37) canvas.dot({x, 99.5 + std::fmod(x, 2)}, 3, 255);
  const Vectors vectors = vectors_of(canvas);
  CHECK(vectors.strokes.size() == 2);
  CHECK(vectors.cores.size() == 2);
  CHECK(has_stroke(vectors, {20, 100}, {480, 100}));
}

TEST_CASE("ragged lines at 150 dpi are straight") {
  for (unsigned degrees = 1; degrees < 90; degrees += 11) {
    CAPTURE(degrees);
    const Point from{20, 20};
    const Point to = from + unit_at(degrees * kDegree) * 350;
    const Sheet sheet = prepare_sheet({{}, ragged(Canvas(400, 400).line(from, to, 2), degrees).grey, 150});
    const Vectors vectors = vectorize(sheet.ink, VectorSettings(sheet.scale));
    CHECK(vectors.strokes.size() == 1);
    CHECK(has_stroke(vectors, from, to));
  }
}

TEST_CASE("a circle that touches the hexagon around it is one circle among six lines") {
  const Point middle{200, 200};
  const auto corner = [&](int i) { return middle + unit_at((i * 60 + 10) * kDegree) * 150; };
  Canvas canvas(400, 400);
  canvas.circle(middle, 150 * std::cos(30 * kDegree), 4);
  for (int i = 0; i < 6; ++i) canvas.line(corner(i), corner(i + 1), 4);
  const Vectors vectors = vectors_of(canvas);
  CHECK(vectors.strokes.size() == 7);
  for (int i = 0; i < 6; ++i) CHECK(has_stroke(vectors, corner(i), corner(i + 1), 0, 2.5));
  CHECK(std::count_if(vectors.strokes.begin(), vectors.strokes.end(), [&](const Stroke& stroke) {
          return stroke.curve.closed() && std::abs(stroke.curve.course.radius - 129.9) < 1;
        }) == 1);
}

}  // namespace linewise::test
