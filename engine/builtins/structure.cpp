// Relations among three or more shapes, and those of Lu's that survive distortion.
#include "engine/builtins/families.hpp"
#include "primitives/geometry/affinity.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/geometry/triangles.hpp"

namespace linewise {
namespace {

/// Whether two lines have ends that meet, and lead away from there in opposite directions. Gives the place.
std::optional<Point> butt(const Shape& a, const Shape& b, double within, double tolerance) {
  const Curve one = axis(a);
  const Curve other = axis(b);
  for (const Segment& s : {Segment{one.start(), one.end()}, Segment{one.end(), one.start()}}) {
    for (const Segment& t : {Segment{other.start(), other.end()}, Segment{other.end(), other.start()}}) {
      if (distance(s.a, t.a) <= within && turn_between(angle_of(s.b - s.a), angle_of(t.b - t.a)) >= kPi - tolerance) {
        return distance(a, b) <= within ? std::optional(midpoint(s.a, t.a)) : std::nullopt;
      }
    }
  }
  return std::nullopt;
}

bool square_to(const Shape& stem, const Shape& a, const Shape& b, double tolerance) {
  return std::min(tilt(stem, a), tilt(stem, b)) >= kPi / 2 - tolerance;
}

Value forms_tee(const Call& c) {
  const auto place = butt(c.shape(0), c.shape(1), c.number(3), c.number(4));
  const Curve stem = axis(c.shape(2));
  return place && square_to(c.shape(2), c.shape(0), c.shape(1), c.number(4)) &&
         std::min(distance(stem.start(), *place), distance(stem.end(), *place)) <= c.number(3);
}

Value forms_cross(const Call& c) {
  const auto one = butt(c.shape(0), c.shape(1), c.number(4), c.number(5));
  const auto other = butt(c.shape(2), c.shape(3), c.number(4), c.number(5));
  return one && other && distance(*one, *other) <= c.number(4) &&
         square_to(c.shape(2), c.shape(0), c.shape(1), c.number(5)) &&
         square_to(c.shape(3), c.shape(0), c.shape(1), c.number(5));
}

Value neighbours(const Call& c) {
  if (distance(c.shape(0), c.shape(1)) > c.number(2)) return false;
  const Members others = members_of(c, 3);
  return std::none_of(others.shapes.begin(), others.shapes.end(),
                      [&](const Shape& other) { return between(other, c.shape(0), c.shape(1)); });
}

Value triangles(const Call& c) {
  const Members parts = members_of(c, 0);
  Value::List found;
  for (const auto& corners : structural_triangles(parts.shapes, c.number(1))) {
    Value::List members;
    std::vector<Point> ring;
    for (const size_t i : corners) {
      members.push_back(parts.elements[i]);
      ring.push_back(centre(parts.shapes[i]));
    }
    found.emplace_back(Value::List{std::move(members), Shape::polygon(std::move(ring))});
  }
  return found;
}

}  // namespace

void add_structure(BuiltinTable& table) {
  const Parameter a{"a", types::shape()};
  const Parameter b{"b", types::shape()};
  const Parameter third{"c", types::shape()};
  const Parameter within{"within", types::length(), "2pen"};
  const Parameter tolerance{"tolerance", types::angle(), "6deg"};
  const Type truth = types::boolean();
  table
      .add({"affects",
            {a, b},
            truth,
            "The perpendicular projection of each on the other overlaps it. `overlap` gives the degree.",
            [](const Call& c) { return affects(c.shape(0), c.shape(1)); }})
      .is_symmetric();
  table
      .add({"affecting_area",
            {a, b},
            types::polygon(),
            "The quadrilateral between those two overlaps, or none.",
            [](const Call& c) {
              auto region = affecting_area(c.shape(0), c.shape(1));
              return region ? Value(std::move(*region)) : Value();
            }})
      .is_symmetric();
  Builtin& lies_between = table.add({"between",
                                     {third, a, b},
                                     truth,
                                     "`c` affects both, and passes through their affecting area.",
                                     [](const Call& c) { return between(c.shape(0), c.shape(1), c.shape(2)); },
                                     Reach::Spanned});
  lies_between.swappable = {{1, 2}};
  table
      .add({"symmetric",
            {a, third, b, {"tolerance", types::angle(), "10deg"}, {"share", types::number(), "25%"}},
            truth,
            "`c` is between them; its angles to them differ by at most `tolerance`, and its overlaps with them by at "
            "most `share`.",
            [](const Call& c) { return symmetric(c.shape(0), c.shape(1), c.shape(2), c.number(3), c.number(4)); }})
      .swappable = {{0, 2}};
  table.add({"over", {a, b}, truth, "All of `a` lies abreast of `b`, on its upper side.", [](const Call& c) {
               return over(c.shape(0), c.shape(1));
             }});
  table
      .add({"neighbours",
            {a, b, {"within", types::length()}, {"others", types::list(types::element())}},
            truth,
            "They are no farther apart than `within`, and none of `others` is between them.",
            neighbours,
            Reach::Within})
      .is_symmetric();
  table
      .add({"forms_tee",
            {a, b, third, within, tolerance},
            truth,
            "Three lines end at one place: `a` and `b` in line, and `c` at right angles.",
            forms_tee})
      .is_symmetric();
  table
      .add({"forms_cross",
            {a, b, third, {"d", types::shape()}, within, tolerance},
            truth,
            "Four lines end at one place: `a` in line with `b`, and at right angles `c` in line with `d`.",
            forms_cross})
      .swappable = {{0, 1}, {2, 3}};
  table.add({"triangles",
             {{"parts", types::list(types::element())}, {"touch", types::length(), "1pen"}},
             types::list(types::record({{"corners", types::list(types::element())}, {"outline", types::polygon()}})),
             "The triangles that join the centres of neighbouring parts: any three that touch each other, and "
             "elsewhere Delaunay's.",
             triangles,
             Reach::Unknown,
             true});
}

}  // namespace linewise
