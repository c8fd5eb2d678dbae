#include <doctest/doctest.h>

#include <random>

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/squaring.hpp"
#include "primitives/geometry/validity.hpp"
#include "primitives/masks/midlines.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/masks/pieces.hpp"
#include "primitives/masks/voting.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

Bitmap random_bits(unsigned seed, int width, int height, unsigned percent) {
  std::mt19937 random(seed);
  std::vector<std::string> rows(height, std::string(width, ' '));
  for (std::string& row : rows) {
    for (char& c : row) c = random() % 100 < percent ? '#' : ' ';
  }
  return bitmap_of(rows);
}

size_t piece_count(const Bitmap& bits) { return piece_outlines(bits, 0).size(); }

}  // namespace

TEST_CASE("growing a mask agrees with trying every pair of pixels") {
  const Bitmap bits = random_bits(1, 150, 20, 1);
  for (const int radius : {1, 3, 9, 70}) {
    const Bitmap grown = dilated(bits, radius);
    int wrong = 0;
    for (int i = 0; i < 150 * 20; ++i) {
      double least = kInfinity;
      for (int j = 0; j < 150 * 20; ++j) {
        if (bits.at(j % 150, j / 150)) least = std::min(least, std::hypot(i % 150 - j % 150, i / 150 - j / 150));
      }
      wrong += std::abs(least - radius) > 0.6 && grown.at(i % 150, i / 150) != (least < radius) ? 1 : 0;
    }
    CHECK_MESSAGE(wrong == 0, radius);
  }
}

TEST_CASE("the patches of any mask are valid polygons") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const std::vector<Shape> patches = piece_outlines(random_bits(seed, 40, 30, 40 + 2 * seed), seed % 3);
    REQUIRE(!patches.empty());
    for (const Shape& patch : patches) CHECK_MESSAGE(is_valid_polygon(patch), seed);
  }
}

TEST_CASE("the middle lines of a broad T meet where its bars do") {
  const Sheet sheet = Canvas(300, 200).line({30, 50}, {270, 50}, 16).line({150, 50}, {150, 180}, 16).sheet();
  const Midlines found = find_midlines(sheet.ink, 20);
  REQUIRE(found.lines.size() == 3);
  for (const Midlines::Line& line : found.lines) CHECK(std::abs(line.width - 16) < 2);
  const auto fork = std::find_if(found.nodes.begin(), found.nodes.end(), [](auto& node) { return node.degree == 3; });
  REQUIRE(fork != found.nodes.end());
  CHECK(distance(fork->at, Point{150, 50}) < 1.5);
}

TEST_CASE("voting closes a gap in a curve, and does not join lines that end side by side") {
  const Sheet curve = Canvas(300, 200).arc({150, 180}, 130, 200, 263, 3).arc({150, 180}, 130, 277, 340, 3).sheet();
  CHECK(piece_count(gaps_voted_shut(curve.ink, 50)) == 1);
  CHECK(piece_count(gaps_voted_shut(curve.ink, 15)) == 2);
  const Sheet pair = Canvas(300, 200).line({30, 50}, {200, 50}, 3).line({30, 70}, {200, 70}, 3).sheet();
  CHECK(piece_count(gaps_voted_shut(pair.ink, 50)) == 2);
}

TEST_CASE("squaring gives a rough L six right angles, and leaves a triangle alone") {
  std::vector<Point> ring{{2, 0},   {50, 1},  {98, -1}, {100, 2}, {101, 40},
                          {62, 39}, {60, 42}, {59, 80}, {0, 81},  {0, 2}};
  for (Point& p : ring) p = unit_at(0.4) * p.x - left_of(unit_at(0.4)) * p.y;
  const Shape square = squared(Shape::polygon(ring), 5);
  REQUIRE(square.points.size() == 6);
  for (size_t i = 0; i < 6; ++i) {
    const auto at = [&](size_t k) { return square.points[(i + k) % 6]; };
    CHECK(std::abs(dot(unit(at(1) - at(0)), unit(at(2) - at(1)))) < 1e-9);
  }
  CHECK(area(square) == doctest::Approx(6400).epsilon(0.02));
  const Shape triangle = Shape::polygon({{0, 0}, {100, 0}, {50, 80}});
  CHECK(squared(triangle, 5).points == triangle.points);
}

TEST_CASE("a piece counts whole if most of it lies in another mask") {
  const Bitmap kept = pieces_mostly_in(bitmap_of({"### ####"}), bitmap_of({" ###   #"}), 0.5);
  CHECK(kept.row(0)[0] == 0b111);
}

}  // namespace linewise::test
