#include "primitives/geometry/relations.hpp"

#include "engine/board/blackboard.hpp"
#include "engine/builtins/families.hpp"
#include "primitives/geometry/measures.hpp"

namespace linewise {
namespace {

Value at_end(const Call& c) {
  const Curve curve = axis(c.shape(1));
  const auto near = [&](Point p) { return distance(c.shape(0), Shape::point(p)) <= c.number(2); };
  // The end of a polygon's axis may lie outside it, so the first test is not implied by the last.
  return c.shape(0).box.grown(c.number(2)).meets(c.shape(1).box) && !curve.closed() &&
         (near(curve.start()) || near(curve.end()));
}

Value aligned(const Call& c) {
  const bool first_longer = length(c.shape(0)) >= length(c.shape(1));
  const Shape& guide = c.shape(first_longer ? 0 : 1);
  const Shape& other = c.shape(first_longer ? 1 : 0);
  // Far from a short guide, a slight error in its direction amounts to a wide miss.
  const double slack = 0.01 * distance(guide, other);
  return tilt(guide, other) <= c.number(3) && std::abs(axis(guide).course.offset(centre(other))) <= c.number(2) + slack;
}

}  // namespace

void add_relations(BuiltinTable& table) {
  const Parameter a{"a", types::shape()};
  const Parameter b{"b", types::shape()};
  const Parameter tolerance{"tolerance", types::angle(), "6deg"};
  const Type truth = types::boolean();
  table.add({"connected",
             {{"a", types::element()}, {"b", types::element()}},
             truth,
             "One is glue, and the other a core or stroke that meets it.",
             [](const Call& c) { return c.board.links().has(c[0].element(), c[1].element(), Link::Joined); },
             Reach::Linked});
  table.add({"part_of",
             {{"part", types::element()}, {"whole", types::element()}},
             truth,
             "`part` is among `parts(whole)`.",
             [](const Call& c) { return c.board.links().has(c[1].element(), c[0].element(), Link::Part); },
             Reach::Linked});
  table.add({"near",
             {a, b, {"within", types::length(), "2pen"}},
             truth,
             "They are no farther apart than `within`.",
             [](const Call& c) {
               return c.shape(0).box.grown(c.number(2)).meets(c.shape(1).box) &&
                      distance(c.shape(0), c.shape(1)) <= c.number(2);
             },
             Reach::Within});
  table.add({"at_end",
             {a, b, {"within", types::length(), "2pen"}},
             truth,
             "`a` is near one of the ends of `b`.",
             at_end,
             Reach::Within});
  table.add({"crosses",
             {a, b},
             truth,
             "Their edges cross.",
             [](const Call& c) { return crossing(c.shape(0), c.shape(1)).has_value(); },
             Reach::Touching});
  table.add({"inside",
             {a, b},
             truth,
             "`a` lies wholly within the outline of `b`, a polygon or a circle.",
             [](const Call& c) { return inside(c.shape(0), c.shape(1)); },
             Reach::Touching});
  table.add({"between",
             {{"c", types::shape()}, a, b},
             truth,
             "`c` cuts the straight way from the centre of `a` to the nearest point of `b`.",
             [](const Call& c) { return between(c.shape(0), c.shape(1), c.shape(2)); },
             Reach::Spanned});
  table.add({"parallel", {a, b, tolerance}, truth, "`angle(a, b)` is within `tolerance` of zero.", [](const Call& c) {
               return tilt(c.shape(0), c.shape(1)) <= c.number(2);
             }});
  table.add({"perpendicular",
             {a, b, tolerance},
             truth,
             "`angle(a, b)` is within `tolerance` of a right angle.",
             [](const Call& c) { return tilt(c.shape(0), c.shape(1)) >= kPi / 2 - c.number(2); }});
  table.add({"opposed", {a, b, tolerance}, truth, "They face opposite ways.", [](const Call& c) {
               return turn_between(direction(c.shape(0)), direction(c.shape(1))) >= kPi - c.number(2);
             }});
  table.add({"aligned",
             {a, b, {"within", types::length(), "2pen"}, tolerance},
             truth,
             "They are parallel, and the shorter lies on the line of the longer, to within `within` and 1% of their "
             "distance.",
             aligned});
}

}  // namespace linewise
