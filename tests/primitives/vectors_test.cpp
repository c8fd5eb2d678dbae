#include <doctest/doctest.h>

#include <random>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/vectors/contours.hpp"
#include "primitives/vectors/remnants.hpp"
#include "tests/support/strokes.hpp"

namespace linewise::test {

TEST_CASE("contours keep the ink on their left, and tell holes") {
  const Contours contours = trace_contours(Runs(bitmap_of({"#####.", "#...#.", "#...#.", "#####.", ".....#"})), 0.1);
  REQUIRE(contours.rings.size() == 2);
  CHECK_FALSE(contours.rings[0].hole);
  CHECK(contours.rings[1].hole);
  // Each corner is cut by an eighth of a pixel.
  CHECK(signed_area(contours.polygon(contours.rings[0])) == doctest::Approx(20.5));
  CHECK(signed_area(contours.polygon(contours.rings[1])) == doctest::Approx(-5.5));
}

TEST_CASE("the contours of random ink enclose its pixels") {
  std::mt19937 random(3);
  for (int trial = 0; trial < 50; ++trial) {
    Bitmap ink(70, 12);
    for (int y = 0; y < 12; ++y) {
      for (int x = 0; x < 70; ++x) ink.fill(y, x, x + 1, random() % 100 < 45);
    }
    const Contours contours = trace_contours(Runs(ink), 0.01);
    Bitmap enclosed(70, 12);
    for (const auto& ring : contours.rings) {
      for (int y = 0; y < 12; ++y) {
        for (int x = 0; x < 70; ++x) {
          if (ring_holds(contours.polygon(ring), {x + 0.5, y + 0.5})) enclosed.fill(y, x, x + 1, !enclosed.at(x, y));
        }
      }
    }
    for (int y = 0; y < 12; ++y) CHECK(std::equal(ink.row(y).begin(), ink.row(y).end(), enclosed.row(y).begin()));
  }
}

TEST_CASE("a line at any angle is one core and one stroke, with its width") {
  for (int degrees = 0; degrees < 180; degrees += 13) {
    CAPTURE(degrees);
    const Point half = unit_at(degrees * kDegree) * 150;
    const Point middle{200, 200};
    const Vectors vectors = vectors_of(Canvas(400, 400).line(middle - half, middle + half, 4));
    REQUIRE(vectors.strokes.size() == 1);
    CHECK(has_stroke(vectors, middle - half, middle + half));
    CHECK(std::abs(vectors.strokes[0].width - 4) < 0.3);
    CHECK(vectors.cores.size() == 1);
    CHECK(vectors.glue.empty());
  }
}

TEST_CASE("a crossing is four cores and one glue, and two whole lines") {
  const Vectors vectors = vectors_of(Canvas(400, 400).line({30, 190}, {370, 215}, 3).line({180, 30}, {230, 370}, 7));
  CHECK(vectors.cores.size() == 4);
  REQUIRE(vectors.glue.size() == 1);
  CHECK(vectors.glue[0].cores.size() == 4);
  CHECK(vectors.strokes.size() == 2);
  CHECK(has_stroke(vectors, {30, 190}, {370, 215}));
  CHECK(has_stroke(vectors, {180, 30}, {230, 370}));
}

TEST_CASE("a shallow crossing stays two lines") {
  const Vectors vectors = vectors_of(Canvas(800, 200).line({20, 70}, {780, 130}, 4).line({20, 130}, {780, 70}, 4));
  CHECK(vectors.strokes.size() == 2);
  CHECK(has_stroke(vectors, {20, 70}, {780, 130}));
}

TEST_CASE("a stem ends on the middle of its bar, and corners close") {
  const Vectors vectors = vectors_of(
      Canvas(400, 300).line({30, 50}, {370, 50}, 8).line({150, 50}, {220, 270}, 3).line({370, 50}, {370, 270}, 8));
  CHECK(has_stroke(vectors, {150, 50}, {220, 270}, 0, 1.5));
  CHECK(has_stroke(vectors, {370, 50}, {370, 270}, 0, 1.5));
}

TEST_CASE("a filled shape on a line is glue with its true outline") {
  const Vectors vectors = vectors_of(
      Canvas(500, 200).line({20, 100}, {480, 100}, 3).polygon({{200, 100}, {280, 100}, {280, 160}, {200, 160}}));
  REQUIRE(vectors.glue.size() == 1);
  CHECK(area(Shape::polygon(vectors.glue[0].outline)) == doctest::Approx(80 * 61.5).epsilon(0.03));
  CHECK(has_stroke(vectors, {20, 100}, {480, 100}));
}

TEST_CASE("a core's profile follows a stroke that swells") {
  const Vectors vectors = vectors_of(Canvas(500, 100).polygon({{20, 48}, {480, 48}, {480, 56.4}, {20, 52}}));
  REQUIRE(vectors.cores.size() == 1);
  const auto [thin, thick] =
      std::minmax(vectors.cores[0].stations.front().width, vectors.cores[0].stations.back().width);
  CHECK(thin == doctest::Approx(4));
  CHECK(thick == doctest::Approx(8));
}

TEST_CASE("circles and arcs are whole through crossings and small gaps") {
  Canvas canvas(700, 400);
  canvas.circle({200, 200}, 120, 4)
      .line({20, 170}, {390, 260}, 3)
      .dot({200, 80}, 6, 255)
      .arc({520, 200}, 90, -40, 150, 4);
  const Vectors vectors = vectors_of(canvas);
  REQUIRE(vectors.strokes.size() == 3);
  const auto circle =
      std::find_if(vectors.strokes.begin(), vectors.strokes.end(), [](auto& s) { return s.curve.closed(); });
  REQUIRE(circle != vectors.strokes.end());
  CHECK(distance(circle->curve.course.origin, Point{200, 200}) < 0.2);
  CHECK(std::abs(circle->curve.course.radius - 120) < 0.2);
  CHECK(has_stroke(vectors, Point{520, 200} + unit_at(-40 * kDegree) * 90,
                   Point{520, 200} + unit_at(150 * kDegree) * 90, 90));
}

TEST_CASE("a fillet is told from the lines that it joins") {
  const Vectors vectors = vectors_of(
      Canvas(500, 500).line({100, 40}, {460, 40}, 5).arc({100, 100}, 60, 180, 270, 5).line({40, 100}, {40, 460}, 5));
  CHECK(vectors.strokes.size() == 3);
  CHECK(has_stroke(vectors, {40, 100}, {100, 40}, 60, 4));
}

TEST_CASE("a wide gap, or a change of pen, ends a line") {
  CHECK(vectors_of(Canvas(600, 60).line({20, 30}, {280, 30}, 3).line({300, 30}, {580, 30}, 3)).strokes.size() == 2);
  const Vectors vectors = vectors_of(Canvas(600, 60).line({20, 30}, {300, 30}, 3).line({300, 30}, {580, 30}, 9));
  CHECK(has_stroke(vectors, {20, 30}, {300, 30}, 0, 6));
}

TEST_CASE("characters are blobs, and their feet are no line") {
  Canvas canvas(500, 200);
  canvas.line({10, 180}, {490, 180}, 3);
  for (int i = 0; i < 5; ++i) {
    const double x = 100 + 26 * i;
    canvas.line({x, 60}, {x + 18, 60}, 3).line({x + 18, 60}, {x, 90}, 3).line({x, 90}, {x + 18, 90}, 3);
  }
  const Vectors vectors = vectors_of(canvas);
  CHECK(vectors.blobs.size() == 5);
  CHECK(vectors.strokes.size() == 1);
  CHECK(vectors.cores.size() == 1);
}

TEST_CASE("a symbol that a line runs through comes loose in one piece") {
  const Sheet sheet = Canvas(500, 200).line({10, 100}, {490, 100}, 3).circle({250, 100}, 16, 3).sheet();
  const VectorSettings settings(sheet.scale);
  const std::vector<Shape> remnants = find_remnants(sheet.ink, vectorize(sheet.ink, settings).strokes, settings);
  REQUIRE(remnants.size() == 1);
  CHECK(std::abs(diameter(remnants[0]) - 35) < 2);
}

}  // namespace linewise::test
