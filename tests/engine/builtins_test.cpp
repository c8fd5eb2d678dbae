// Every expected value here is worked out by hand from the figure.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

using Figure = std::vector<Point>;

/// The figures are called a, b, c and so on.
std::string of(const std::string& expression, const std::vector<Figure>& figures) {
  Lines facts;
  std::string conditions;
  for (const Figure& figure : figures) {
    const std::string name(1, static_cast<char>('a' + facts.size()));
    facts.push_back(item(name + "_", figure));
    conditions += fmt::format("{0}: item where {0}.name == {0}_\n", name);
  }
  return value_of(expression, fmt::format("{}", fmt::join(facts, ",")), conditions);
}

/// 50 by 10, with its long side along (4, 3).
const Figure kSlanted{{0, 0}, {40, 30}, {34, 38}, {-6, 8}, {0, 0}};
/// A 20 by 20 square less its top right quarter.
const Figure kEll{{0, 0}, {10, 0}, {10, 10}, {20, 10}, {20, 20}, {0, 20}, {0, 0}};
const Figure kPlus{{10, 0},  {20, 0},  {20, 10}, {30, 10}, {30, 20}, {20, 20}, {20, 30},
                   {10, 30}, {10, 20}, {0, 20},  {0, 10},  {10, 10}, {10, 0}};

}  // namespace

TEST_CASE("measures of a slanted rectangle") {
  CHECK(of("area(a), perimeter(a), length(a), breadth(a), size(a), direction(a), center(a)", {kSlanted}) ==
        "500px² 120px 50px 10px 50.9902px 36.8699deg (17.0, 19.0)");
  CHECK(of("elongation(a), convexity(a), rectangularity(a), compactness(a), protrusions(a), holes(a)", {kSlanted}) ==
        "5 1 1 28.8 0 0");
  CHECK(of("area(box(a, 0deg)), length(box(a, 0deg)), breadth(box(a, 0deg)), perimeter(box(a)), x(a), y(a)",
           {kSlanted}) == "1748px² 46px 38px 120px 17px 19px");
}

TEST_CASE("measures of shapes that are not convex") {
  CHECK(of("area(a), area(hull(a)), perimeter(hull(a)), convexity(a), center(a), direction(a)", {kEll}) ==
        "300px² 350px² 74.1421px 0.8571428571 (8.3, 11.7) 45deg");
  CHECK(of("protrusions(a), protrusions(a, 8px), protrusions(b), rectangularity(b)", {kEll, kPlus}) == "2 0 4 0.625");
  CHECK(of("rectangularity(a)", {{{0, 0}, {4, 3}, {1, 7}, {-3, 4}, {0, 0}}}) == "1");
}

TEST_CASE("measures of paths and between shapes") {
  const Figure level{{0, 0}, {100, 0}};
  const Figure slope{{20, -10}, {60, -40}};
  CHECK(of("length(a), center(a), start(a), end(a), direction(start(a)), direction(a, point(31px, 39px))",
           {{{0, 0}, {30, 0}, {30, 40}}}) == "70px (30.0, 5.0) (0.0, 0.0) (30.0, 40.0) 180deg 90deg");
  CHECK(of("distance(a, b), center_distance(a, b), angle(a, b), parallelism(a, b), perpendicularity(a, b)",
           {level, slope}) == "10px 26.9258px 36.8699deg 0.8 0.6");
  CHECK(of("along(b, a), across(b, a), overlap(a, b), overlap(b, a), turn(350deg, 20deg)", {level, slope}) ==
        "40px 25px 0.4 1 30deg");
  CHECK(of("meeting(b, a), crossing(a, b), length(stretch(a, start(b), point(150px, 9px))), ahead(ray(a, 90deg), 5px)",
           {level, slope}) == "(6.7, 0.0) none 130px (50.0, 5.0)");
}

TEST_CASE("relations of two shapes") {
  const Figure level{{0, 0}, {100, 0}};
  CHECK(of("parallel(a, b), aligned(a, b), opposed(a, b), parallel(a, c), aligned(a, c), opposed(a, c)",
           {level, {{200, 2}, {150, 2}}, {{0, 20}, {50, 22}}}) == "true true true true false false");
  CHECK(
      of("perpendicular(a, b), crosses(a, b), crossing(a, b), at_end(b, a), at_end(b, a, 11px), parallel(a, b, 89deg)",
         {level, {{90, -5}, {90, 5}}}) == "true true (90.0, 0.0) false true false");
  CHECK(of("near(a, b, 5px), near(a, b, 4.9px), above(a, b), below(a, b), left_of(a, b), right_of(b, a)",
           {level, {{103, 4}}}) == "true false true false true true");
  CHECK(of("inside(b, a), inside(c, a), distance(b, a), distance(c, a)", {kEll, {{2, 2}, {5, 15}}, {{15, 6}}}) ==
        "true false 0px 4px");
}

TEST_CASE("affects, and the affecting area") {
  const Figure low{{0, 10}, {60, 10}};
  CHECK(of("affects(a, b), area(affecting_area(a, b)), overlap(a, b), affects(a, c), affecting_area(a, c)",
           {low, {{45, 0}, {100, 0}}, {{61, 0}, {100, 0}}}) == "true 150px² 0.25 false none");
  CHECK(of("over(b, a), over(a, b), over(c, a), over(d, a)",
           {low, {{10, 0}, {30, 2}}, {{50, 0}, {70, 0}}, {{10, 20}, {30, 20}}}) == "true false false false");
}

TEST_CASE("between and symmetric see an arrow, even a distorted one") {
  const Figure shaft{{0, 0}, {100, 0}};
  const Figure upper{{100, 0}, {80, -8}};
  CHECK(of("between(a, b, c), symmetric(b, a, c), between(b, a, c)", {shaft, upper, {{100, 0}, {80, 8}}}) ==
        "true true false");
  CHECK(of("between(a, b, c), symmetric(b, a, c)", {shaft, upper, {{99, 1}, {88, 6}}}) == "true false");
  CHECK(of("between(a, b, c)", {shaft, upper, {{100, -3}, {80, -16}}}) == "false");
}

TEST_CASE("neighbours have nothing between them") {
  const std::vector<Figure> rungs{{{0, 0}, {50, 0}}, {{0, 10}, {50, 10}}, {{0, 20}, {50, 20}}};
  CHECK(of("neighbours(a, b, 30px, [c]), neighbours(a, c, 30px, [b]), neighbours(a, c, 30px, [a]), neighbours(a, b, "
           "9px, [c])",
           rungs) == "true false true false");
}

TEST_CASE("tees and crosses of lines that end at one place") {
  const std::vector<Figure> arms{
      {{0, 0}, {-40, 0}}, {{40, 1}, {1, 0}}, {{0, 1}, {0, 40}}, {{0, -40}, {0, 0}}, {{0, 0}, {30, 30}}};
  CHECK(
      of("forms_tee(a, b, c), forms_tee(a, c, b), forms_tee(a, b, e), forms_cross(a, b, c, d), forms_cross(a, c, b, d)",
         arms) == "true false false true false");
}

TEST_CASE("structural triangles join parts that touch, and else follow Delaunay") {
  const char* const corners = "[[p for p in t.corners] for t in triangles([a, b, c, d])]";
  // In a flat rhombus Delaunay takes the short diagonal, b to d.
  CHECK(of(corners, {{{0, 0}}, {{50, -10}}, {{100, 0}}, {{50, 10}}}) == "[[#0, #1, #3], [#1, #2, #3]]");
  // The same centres, but a, b and c reach each other.
  CHECK(of(corners, {{{-50, 0}, {50, 0}}, {{50, -20}, {50, 0}}, {{50, 0}, {150, 0}}, {{50, 10}}}) == "[[#0, #1, #2]]");
}

TEST_CASE("strings and regular expressions") {
  CHECK(
      value_of(
          R"x(matches("⌀12,5", "⌀\d+,\d"), matches("x12", "\d+"), capture("DN150 a", "DN(\d+)"), capture("a", "\d"))x") ==
      "true false 150 none");
  CHECK(value_of(
            R"x(replace("1x45", "(\d+)x(\d+)", "\2/\1"), find_all("a1 b22", "\d+"), count(find_all("⌀5°", ".")))x") ==
        "45/1 [1, 22] 3");
  CHECK(value_of(R"(number("12,50"), number(".5"), number("+3"), number("1e3"), number("12 mm"), string(2.5) + "!")") ==
        "12.5 0.5 3 none none 2.5!");
  CHECK(value_of(R"(upper("aé"), lower("AB"), "<" + trim("  a b ") + trim(" ") + ">", join(["a", "b"], "-"))") ==
        "Aé ab <a b> a-b");
  CHECK(value_of(R"(contains("abc", "bc"), starts_with("abc", "b"), ends_with("abc", "c"))") == "true false true");
}

TEST_CASE("shapes are built, and compared along their edges") {
  CHECK(value_of("length(arc((0, 0), 10px, 0deg, 180deg)) / 10px, area(polygon([(0, 0), (4px, 0), (0, 3px)]))") ==
        value_of("3.141592654, 2px * 3px"));
  CHECK(value_of("length(path([(0, 0), (3px, 4px), (3px, 9px)])), size(circle((0, 0), 100px)) > 199px") == "10px true");
  const std::vector<Figure> figures{{{0, 0}, {100, 0}}, {{-10, 1}, {49, 1}}, kEll, {{5, 15}}};
  CHECK(of("share_near(a, b, 1.5px) in 0.47..0.53, lies_on(b, a), lies_on(a, b)", figures) == "true true false");
  CHECK(of("distance(d, c), distance(d, border(c))", figures) == "0px 5px");
  CHECK(of("[round(length(s) / 10px) for s in uncovered(a, [b], 1.5px)]", figures) == "[5]");
}

TEST_CASE("clear_of keeps the stretches of a stroke that pass no area") {
  const std::vector<Figure> figures{{{0, 0}, {100, 0}},
                                    {{20, -10}, {40, -10}, {40, 10}, {20, 10}, {20, -10}},
                                    {{90, -10}, {120, -10}, {120, 10}, {90, 10}, {90, -10}},
                                    {{50, 5}, {70, 5}, {70, 20}, {50, 20}, {50, 5}}};
  // A stroke is tried pixel by pixel, so a stretch ends on the last whole pixel that is clear.
  const auto spans = [&](const std::string& arguments) {
    return of(fmt::format("[[x(start(s)), x(end(s))] for s in clear_of({})]", arguments), figures);
  };
  CHECK(spans("a, [hull(b)], 1.5px") == "[[0px, 18px], [42px, 100px]]");
  CHECK(spans("a, [hull(c), hull(b)], 1.5px") == "[[0px, 18px], [42px, 88px]]");
  CHECK(spans("a, [hull(d)]") == "[[0px, 100px]]");
  CHECK(spans("a, [hull(d)], 6px") == "[[0px, 46px], [74px, 100px]]");
  CHECK(spans("a, []") == "[[0px, 100px]]");
  CHECK(spans("a, [hull(around(a, 5px))]") == "[]");
  CHECK(value_of("[length(s) in 144px..147px for s in clear_of(arc((0, 0), 100px, 0deg, 180deg), "
                 "[polygon([(-10px, -200px), (10px, -200px), (10px, 200px), (-10px, 200px)])], 1px)]") ==
        "[true, true]");
}

TEST_CASE("regions are grown from shapes, and turn with them") {
  const std::vector<Figure> figures{{{0, 0}, {40, 30}}, {{0, 0}, {100, 0}, {100, 100}}};
  CHECK(of("length(around(a, 5px, 2px)) in 60px..60.1px, breadth(around(a, 5px, 2px)) in 4px..4.1px", figures) ==
        "true true");
  CHECK(of("near((50px, 9px), around(b, 10px), 0), near((70px, 30px), around(b, 10px), 0)", figures) == "true false");
  CHECK(value_of(R"(length(sketch("0,0 3,4; 0,0 3,0")) > 0, [sharpen(), bernsen(5pen, 4%)])") ==
        "true [sharpen 1, bernsen 15 0.04]");
}

TEST_CASE("faces close small gaps, and keep their islands as holes") {
  const std::vector<Figure> figures{{{0, 0}, {100, 0}, {100, 50}, {0, 50}, {0, 3}},
                                    {{40, 2}, {40, 48}},
                                    {{60, 10}, {80, 10}, {80, 30}, {60, 30}, {60, 11}}};
  CHECK(of("sorted([round(area(f.outline) / (100px * 1px)) for f in faces([a, b, c], 4px)], "
           "[area(f.outline) for f in faces([a, b, c], 4px)])",
           figures) == "[4, 20, 26]");
  CHECK(of("count(faces([a, b], 1px))", figures) == "0");
}

TEST_CASE("dash patterns match at any size and phase, and are inferred") {
  const std::string chain =
      "[20px, 6px, 6px, 6px, 48px, 6px, 6px, 6px, 48px, 6px, 6px, 6px, 48px, 6px, 6px, 6px, 30px]";
  CHECK(value_of("pattern_fit(" + chain + ", [8, 1, 1, 1]) > 0.9, pattern_fit(" + chain + ", [1, 1, 8, 1]) > 0.9, " +
                 "pattern_fit(" + chain + ", [3, 1]) < 0.7") == "true true true");
  CHECK(value_of("pattern_of(" + chain + ")") == "[48px, 6px, 6px, 6px]");
  CHECK(value_of("pattern_of([12px, 4px, 12px, 4px, 12px, 4px, 12px])") == "[12px, 4px]");
}

TEST_CASE("items are ranked, and values agree") {
  CHECK(value_of(R"(best(["a", "b", "c"], [1, 3, 3]), sorted(["a", "b", "c"], [2, 1 / 0, 1]))") == "b [c, a]");
  CHECK(value_of("consensus([2, 9, 2.02, 1.98, 20], 2%), consensus([1, 1, 5, 5], 2%), consensus([3], 2%)") ==
        "2 none none");
  CHECK(value_of(R"(similarity("SCALE", "SCALF"), string(symbol("a b")))") == "0.8 a b");
}

TEST_CASE("distinct keeps each item where it first stands") {
  CHECK(value_of(R"(distinct([3, 1, 3, 2, 1]), distinct(["b", "a", "B", "b"]), distinct([[1, 2], [2, 1], [1, 2]]))") ==
        "[3, 1, 2] [b, a, B] [[1, 2], [2, 1]]");
  CHECK(value_of("distinct([1pen, 3px]), count(distinct([0, -1 * 0])), distinct([n for n in [1] where n > 1])") ==
        "[3px] 1 []");
  CHECK(of("distinct([b, a, b, a])", {{{0, 0}}, {{0, 0}}}) == "[#1, #0]");
}

TEST_CASE("lists and arithmetic") {
  CHECK(value_of("item([4, 5, 6], 1), item([4, 5, 6], -1), item([4], 2), median([5, 1, 3]), mean([1, 1 / 0, 3])") ==
        "4 6 none 3 2");
  CHECK(value_of("abs(-2px), min(0, 3px), mod(-30deg, 360deg), floor(-1.5), round(2.5), sqrt(4px * 9px), sqrt(-1)") ==
        "2px 0px 330deg -2 3 6px none");
  CHECK(value_of("sin(30deg), cos(60deg), atan2(1, -1)") == "0.5 0.5 135deg");
}

}  // namespace linewise::test
