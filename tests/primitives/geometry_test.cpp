#include <doctest/doctest.h>

#include <random>

#include "primitives/geometry/fit.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/segment_grid.hpp"
#include "primitives/geometry/spatial_index.hpp"

namespace linewise {

using doctest::Approx;

TEST_CASE("a circle is recovered from a short arc far from the origin of the sums") {
  Moments moments({3000, -2000});
  for (int i = 0; i <= 40; ++i) moments.add(Point{500, 700} + unit_at(i * kDegree) * 80);
  const Fit fit = moments.circle().value_or(Fit{});
  CHECK(distance(fit.course.origin, Point{500, 700}) < 0.01);
  CHECK(fit.course.radius == Approx(80).epsilon(1e-4));
}

TEST_CASE("a line fit reports the squared distances from it") {
  Moments moments;
  for (const Point p : {Point{1, 0}, Point{-1, 0}, Point{1, 10}, Point{-1, 10}}) moments.add(p);
  CHECK(std::abs(moments.line().course.direction.y) == Approx(1));
  CHECK(moments.line().squared_error == Approx(4));
}

TEST_CASE("a polygon's area and centre leave out its hole") {
  Shape frame = Shape::polygon({{0, 0}, {10, 0}, {10, 4}, {0, 4}});
  frame.parts.push_back(Shape::polygon({{6, 1}, {8, 1}, {8, 3}, {6, 3}}));
  CHECK(area(frame) == Approx(36));
  CHECK(perimeter(frame) == Approx(36));
  CHECK(centre(frame).x == Approx((40 * 5 - 4 * 7) / 36.0));
  CHECK(distance(frame, Shape::point({7, 2})) == Approx(1));
  CHECK(distance(frame, Shape::point({2, 2})) == 0);
}

TEST_CASE("courses meet where they cross, and once where they touch") {
  const Course circle{{0, 0}, {1, 0}, 5};
  const auto two = meetings(Course{{0, 3}, {1, 0}}, circle, 0.1);
  REQUIRE(two.size() == 2);
  CHECK(distance(two[0], Point{-4, 3}) < 1e-9);
  CHECK(meetings(Course{{9, 5.05}, {1, 0}}, circle, 0.1).size() == 1);
  CHECK(meetings(Course{{0, 6}, {1, 0}}, circle, 0.1).empty());
  CHECK(distance(meetings(circle, Course{{8, 0}, {1, 0}, 5}, 0.1).at(1), Point{4, -3}) < 1e-9);
}

TEST_CASE("simplifying keeps corners, and a stroke that doubles back") {
  CHECK(corners_of(std::vector<Point>{{0, 0}, {5, 0.2}, {10, 0}, {10, 5}, {10, 9}}, 0.5) ==
        std::vector<uint32_t>{0, 2, 4});
  CHECK(corners_of(std::vector<Point>{{0, 0}, {10, 0}, {4, 0}}, 0.5).size() == 3);
}

TEST_CASE("the R-tree and the segment grid miss nothing that a full search finds") {
  std::mt19937 random(11);
  std::uniform_real_distribution<double> coordinate(-200, 600);
  const auto any_segment = [&] {
    const Point a{coordinate(random), coordinate(random)};
    return Segment{a, a + Point{coordinate(random) - 200, random() % 4 == 0 ? 0 : coordinate(random) - 200} * 0.3};
  };
  const auto shape = [](const Segment& s) { return Shape::path({s.a, s.b}); };
  std::vector<SegmentGrid::Entry> entries;
  SpatialIndex tree;
  for (uint32_t id = 0; id < 200; ++id) {
    entries.push_back({any_segment(), id});
    tree.insert(shape(entries.back().segment).box, id);
  }
  const SegmentGrid grid(entries, 20);
  for (int trial = 0; trial < 100; ++trial) {
    const Segment probe = any_segment();
    std::vector<uint32_t> close;
    std::vector<uint32_t> boxed;
    for (const auto& [segment, id] : entries) {
      if (distance(shape(segment), shape(probe)) <= 15) close.push_back(id);
      if (shape(segment).box.meets(shape(probe).box)) boxed.push_back(id);
    }
    std::vector<uint32_t> found;
    grid.find(probe, 15, found);
    CHECK(std::includes(found.begin(), found.end(), close.begin(), close.end()));
    CHECK(tree.find(shape(probe).box) == boxed);
  }
}

}  // namespace linewise
