#include "primitives/detectors/tapers.hpp"

#include <doctest/doctest.h>

#include "primitives/detectors/ink_probes.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

constexpr Interval kLengths{15, 80};

}  // namespace

TEST_CASE("a solid wedge is measured at any angle") {
  for (int degrees = 0; degrees < 360; degrees += 25) {
    CAPTURE(degrees);
    const Point way = unit_at(degrees * kDegree);
    const Taper drawn{Point{200, 200} + way * 150, Point{200, 200} + way * 110, 16};
    const Curve shaft = curve_between(Point{200, 200} - way * 150, drawn.tip);
    const auto found =
        find_tapers(Canvas(400, 400).stroke(shaft, 3).polygon(drawn.outline().points).sheet().ink, shaft, 3, kLengths);
    REQUIRE(found.size() == 1);
    CHECK(distance(found[0].tip, drawn.tip) < 8);
    CHECK(distance(found[0].base, drawn.base) < 2.5);
    CHECK(std::abs(found[0].width - 16) < 1.5);
    CHECK(found[0].fill > 0.95);
  }
}

TEST_CASE("a wedge is found wherever a line crosses it") {
  const Curve shaft = curve_between({20, 100}, {300, 100});
  for (int x = 256; x <= 300; x += 4) {
    CAPTURE(x);
    Canvas canvas(340, 200);
    canvas.stroke(shaft, 3).polygon({{300, 100}, {260, 91}, {260, 109}}).line({double(x), 20}, {double(x), 180}, 3);
    const auto found = find_tapers(canvas.sheet().ink, shaft, 3, kLengths);
    REQUIRE(found.size() == 1);
    CHECK(distance(found[0].tip, Point{300, 100}) < 7);
  }
}

TEST_CASE("two barbs make a wedge that is not filled, but one barb or a tick makes none") {
  const Curve shaft = curve_between({20, 100}, {300, 100});
  Canvas canvas(340, 200);
  canvas.stroke(shaft, 3).line({300, 100}, {258, 86}, 3).line({90, 115}, {120, 85}, 3);
  CHECK(find_tapers(canvas.sheet().ink, shaft, 3, kLengths).empty());
  const auto found = find_tapers(canvas.line({300, 100}, {258, 114}, 3).sheet().ink, shaft, 3, kLengths);
  REQUIRE(found.size() == 1);
  CHECK(distance(found[0].tip, Point{300, 100}) < 4);
  CHECK(found[0].fill < 0.7);
}

TEST_CASE("probes measure how much and how thick the ink is") {
  const Sheet sheet = Canvas(300, 100).line({20, 50}, {150, 50}, 3).dot({100, 50}, 15).sheet();
  CHECK(ink_share(sheet.ink, Shape::path({{50, 50}, {250, 50}})) == doctest::Approx(0.5).epsilon(0.02));
  CHECK(std::abs(ink_thickness(sheet.ink, {102, 51}, 4) - 15) < 2.5);
  CHECK(ink_thickness(sheet.ink, {250, 50}, 4) == 0);
}

}  // namespace linewise::test
