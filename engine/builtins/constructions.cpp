// Built-ins that give a shape or an element's parts.
#include "engine/board/blackboard.hpp"
#include "engine/builtins/families.hpp"
#include "engine/program/program.hpp"
#include "primitives/geometry/ellipse.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/squaring.hpp"
#include "primitives/geometry/surroundings.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

/// One end of a shape, facing outwards.
Shape end_of(const Shape& shape, bool front) {
  if (shape.kind == Shape::Kind::Path && !shape.curve) {
    const Point p = front ? shape.points.back() : shape.points.front();
    return Shape::point(p, direction_at(shape, p) + (front ? 0 : kPi));
  }
  const Curve curve = axis(shape);
  return Shape::point(front ? curve.end() : curve.start(),
                      angle_of(front ? curve.course.tangent(curve.to) : -curve.course.tangent(curve.from)));
}

Value stretch(const Call& c) {
  const Curve whole = axis(c.shape(0));
  Interval positions;
  for (const size_t i : {1, 2}) positions.add(whole.position(centre(c.shape(i))));
  return Shape::along({whole.course, positions.low, positions.high});
}

Value meeting(const Call& c) {
  const std::vector<Point> points = meetings(axis(c.shape(0)).course, axis(c.shape(1)).course, 0);
  const Point near = centre(c.shape(0));
  const auto nearest = std::min_element(points.begin(), points.end(),
                                        [&](Point p, Point q) { return distance(p, near) < distance(q, near); });
  return nearest == points.end() ? Value() : Shape::point(*nearest, direction_at(c.shape(0), *nearest));
}

Value round_shape(const Call& c, double from, double sweep) {
  constexpr double kLargestRadius = 1e6;
  const double radius = c.number(1);
  if (radius <= 0 || radius > kLargestRadius) return {};
  return Shape::along({{centre(c.shape(0)), {1, 0}, radius}, from * radius, (from + sweep) * radius});
}

Value arc(const Call& c) {
  const double sweep = std::remainder(c.number(3) - c.number(2) - kPi, 2 * kPi) + kPi;
  return round_shape(c, std::remainder(c.number(2), 2 * kPi), sweep);
}

std::vector<Point> centres(const Value& points) {
  std::vector<Point> found;
  for (const Value& point : points.list()) {
    if (!point.none()) found.push_back(centre(point.shape()));
  }
  return found;
}

void add_figures(BuiltinTable& table) {
  const Parameter center{"center", types::shape()};
  const Parameter radius{"radius", types::length()};
  const Parameter points{"points", types::list(types::point())};
  table.add({"circle", {center, radius}, types::shape(), "The circle about the centre of `center`.", [](const Call& c) {
               return round_shape(c, 0, 2 * kPi);
             }});
  table.add({"arc",
             {center, radius, {"from", types::angle()}, {"to", types::angle()}},
             types::shape(),
             "The part of that circle that runs clockwise from one direction to the other.",
             arc});
  table.add(
      {"sheet", {}, types::polygon(), "The whole scan, or none if there is none.", [](const Call& c) {
         const Interval across{-double(c.sheet.ink.height()), 0};
         return across.size() > 0 ? Value(Shape::rectangle(0, {0, double(c.sheet.ink.width())}, across)) : Value();
       }});
  table.add({"border",
             {{"a", types::shape()}},
             types::shape(),
             "The outer edge of a polygon as a closed line, so that distances are to it and not to its inside.",
             [](const Call& c) {
               std::vector<Point> ring = c.shape(0).points;
               if (c.shape(0).kind != Shape::Kind::Polygon) return Value(c.shape(0));
               ring.push_back(ring.front());
               return Value(Shape::path(std::move(ring)));
             },
             Reach::Inside});
  table.add({"around",
             {{"a", types::shape()}, {"within", types::length()}},
             types::shape(),
             "The area within this distance of a shape. The bays of a polygon are filled.",
             [](const Call& c) { return surroundings(c.shape(0), c.number(1)); }});
  table.add({"around",
             {{"a", types::shape()}, {"along", types::length()}, {"across", types::length()}},
             types::shape(),
             "Its box, made this much longer at each end and broader at each side; for a list of points, that of each.",
             [](const Call& c) { return enlarged_box(c.shape(0), c.number(1), c.number(2)); }});
  table.add({"facing",
             {{"a", types::polygon()}, {"direction", types::angle()}},
             types::polygon(),
             "The same polygon, with this as its direction.",
             [](const Call& c) {
               Shape own = c.shape(0);
               own.heading = c.number(1);
               return own;
             }});
  table.add({"path", {points}, types::shape(), "The line through two or more points.", [](const Call& c) {
               std::vector<Point> all = centres(c[0]);
               return all.size() < 2 ? Value() : Value(Shape::path(std::move(all)));
             }});
  table.add(
      {"polygon", {points}, types::polygon(), "The polygon with these corners, three or more.", [](const Call& c) {
         std::vector<Point> all = centres(c[0]);
         return all.size() < 3 ? Value() : Value(Shape::polygon(std::move(all)));
       }});
}

Value parts(const Call& c) {
  Value::List found;
  for (const ElementId part : c.board.links().parts(c[0].element())) found.emplace_back(Value::Element{part});
  return found;
}

Value class_of(const Call& c) {
  const std::span<const Held> facts = c.board.facts_of(c[0].element());
  if (c.modes == nullptr || facts.empty()) return {};
  const auto object =
      std::find_if(facts.begin(), facts.end(), [&](auto& held) { return (*c.modes)[held.mode].object; });
  return (*c.modes)[(object != facts.end() ? *object : facts.front()).mode].name;
}

Value fitted_ellipse(const Call& c) {
  const std::optional<Ellipse> found = fit_ellipse(c.shape(0));
  if (!found) return {};
  return Value::List{found->outline(), Shape::point(found->centre), found->major, found->minor, found->direction,
                     found->error};
}

}  // namespace

void add_constructions(BuiltinTable& table) {
  const Parameter a{"a", types::shape()};
  const Parameter b{"b", types::shape()};
  table.add({"point",
             {{"x", types::length()}, {"y", types::length()}},
             types::point(),
             "The point at these distances from the left and top of the sheet. `(x, y)` is short for it.",
             [](const Call& c) {
               return Shape::point({c.number(0), c.number(1)});
             }});
  add_figures(table);
  table.add({"center",
             {a},
             types::point(),
             "Halfway along a path, a circle's centre, or the centre of gravity.",
             [](const Call& c) { return Shape::point(centre(c.shape(0))); },
             Reach::Inside});
  table.add({"start",
             {a},
             types::point(),
             "The first end, facing outwards.",
             [](const Call& c) { return end_of(c.shape(0), false); },
             Reach::End});
  table.add({"end",
             {a},
             types::point(),
             "The last end, facing outwards.",
             [](const Call& c) { return end_of(c.shape(0), true); },
             Reach::End});
  table.add({"ends", {a}, types::list(types::point()), "Both ends, each facing outwards.", [](const Call& c) {
               return Value::List{end_of(c.shape(0), false), end_of(c.shape(0), true)};
             }});
  table.add({"ray",
             {a, {"direction", types::angle()}},
             types::point(),
             "The centre of `a`, facing this way.",
             [](const Call& c) { return Shape::point(centre(c.shape(0)), std::remainder(c.number(1), 2 * kPi)); },
             Reach::Inside});
  table.add({"ahead",
             {a, {"by", types::length()}},
             types::point(),
             "The point this far from the centre of `a` in its direction, facing the same way.",
             [](const Call& c) {
               const double heading = direction(c.shape(0));
               return Shape::point(centre(c.shape(0)) + unit_at(heading) * c.number(1), heading);
             }});
  table
      .add({"segment",
            {a, b},
            types::shape(),
            "The straight line from the centre of `a` to that of `b`.",
            [](const Call& c) { return Shape::along(curve_between(centre(c.shape(0)), centre(c.shape(1)))); }})
      .is_symmetric();
  table.add({"stretch",
             {{"course", types::shape()}, a, b},
             types::shape(),
             "The part of a line or arc, prolonged if need be, between the centres of `a` and `b`.",
             stretch});
  table.add({"crossing",
             {a, b},
             types::point(),
             "The first point along `a` at which it crosses `b`, or none.",
             [](const Call& c) -> Value {
               const auto point = crossing(c.shape(0), c.shape(1));
               return point ? Value(Shape::point(*point)) : Value();
             }});
  table.add(
      {"box", {a}, types::polygon(), "The smallest rectangle around a shape in its own direction.", [](const Call& c) {
         return oriented_box(c.shape(0), direction(c.shape(0)));
       }});
  table.add({"box",
             {a, {"direction", types::angle()}},
             types::polygon(),
             "The smallest rectangle around a shape that faces this way.",
             [](const Call& c) { return oriented_box(c.shape(0), c.number(1)); }});
  table.add({"meeting",
             {a, b},
             types::point(),
             "Where the lines or circles that `a` and `b` lie on meet, closest to `a` and facing its way; or none.",
             meeting});
  table.add({"hull",
             {a},
             types::polygon(),
             "The convex hull.",
             [](const Call& c) { return Shape::polygon(convex_hull(c.shape(0).vertices())); },
             Reach::Inside});
  table.add({"fitted_ellipse",
             {a},
             types::record({{"outline", types::shape()},
                            {"center", types::point()},
                            {"major", types::length()},
                            {"minor", types::length()},
                            {"direction", types::angle()},
                            {"error", types::length()}}),
             "The ellipse that runs closest to the edges of a shape, or none: its two radii, the direction of the "
             "longer, and the root of the mean squared distance of the edges from it.",
             fitted_ellipse,
             Reach::Unknown,
             true});
  table.add(
      {"squared",
       {a, {"within", types::length(), "1.5pen"}},
       types::shape(),
       "A polygon with right angles, and no steps smaller than `within`. One that is far from that stays as it is.",
       [](const Call& c) { return squared(c.shape(0), c.number(1)); }});
  table.add({"parts",
             {{"whole", types::element()}},
             types::list(types::element()),
             "The members of a group, what an element was made `from`, or the cores of a stroke.",
             parts});
  table.add({"class_of",
             {{"a", types::element()}},
             types::symbol(),
             "The class of an object, as the result has it; for any other element, the mode that it was made with.",
             class_of});
}

}  // namespace linewise
