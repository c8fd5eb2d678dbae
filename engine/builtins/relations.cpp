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
  // Far from a short guide, a slight error in its direction amounts to a wide miss.
  const double allowed = c.number(2) + 0.01 * distance(c.shape(0), c.shape(1));
  const auto follows = [&](const Shape& other, const Shape& guide) {
    return length(other) > length(guide) || std::abs(axis(guide).course.offset(centre(other))) <= allowed;
  };
  return tilt(c.shape(0), c.shape(1)) <= c.number(3) && follows(c.shape(0), c.shape(1)) &&
         follows(c.shape(1), c.shape(0));
}

using Gauges = std::vector<Gauge>;

Gauges near_gauges(const Call& c) {
  return {{"distance({0}, {1})", types::length(), distance(c.shape(0), c.shape(1)), true, c.number(2), 2}};
}

Gauges end_gauges(const Call& c) {
  const Curve curve = axis(c.shape(1));
  if (curve.closed()) return {};
  const double first = distance(c.shape(0), Shape::point(curve.start()));
  const double last = distance(c.shape(0), Shape::point(curve.end()));
  return {{first <= last ? "distance({0}, start({1}))" : "distance({0}, end({1}))", types::length(),
           std::min(first, last), true, c.number(2), 2}};
}

Gauge tilt_gauge(const Call& c, size_t tolerance) {
  return {"angle({0}, {1})", types::angle(), tilt(c.shape(0), c.shape(1)), true, c.number(tolerance), tolerance};
}

Gauges square_gauges(const Call& c) {
  return {{"angle({0}, {1})", types::angle(), tilt(c.shape(0), c.shape(1)), false, kPi / 2 - c.number(2), 2}};
}

Gauges opposed_gauges(const Call& c) {
  return {{"turn(direction({0}), direction({1}))", types::angle(),
           turn_between(direction(c.shape(0)), direction(c.shape(1))), false, kPi - c.number(2), 2}};
}

Gauges aligned_gauges(const Call& c) {
  Gauges gauges{tilt_gauge(c, 3)};
  for (const size_t other : {0, 1}) {
    const Shape& guide = c.shape(1 - other);
    if (length(c.shape(other)) > length(guide)) continue;
    gauges.push_back({other == 0 ? "abs(across({0}, {1}))" : "abs(across({1}, {0}))", types::length(),
                      std::abs(axis(guide).course.offset(centre(c.shape(other)))), true,
                      c.number(2) + 0.01 * distance(c.shape(0), c.shape(1)), 2});
  }
  return gauges;
}

void add_compass(BuiltinTable& table) {
  const auto add = [&](const char* name, const char* help, bool (*test)(const Box&, const Box&)) {
    table.add({name, {{"a", types::shape()}, {"b", types::shape()}}, types::boolean(), help, [=](const Call& c) {
                 return test(c.shape(0).box, c.shape(1).box);
               }});
  };
  add("above", "No part of `a` is lower on the sheet than any part of `b`.",
      [](const Box& a, const Box& b) { return a.high.y <= b.low.y; });
  add("below", "No part of `a` is higher than any part of `b`.",
      [](const Box& a, const Box& b) { return a.low.y >= b.high.y; });
  add("left_of", "No part of `a` is farther right than any part of `b`.",
      [](const Box& a, const Box& b) { return a.high.x <= b.low.x; });
  add("right_of", "No part of `a` is farther left than any part of `b`.",
      [](const Box& a, const Box& b) { return a.low.x >= b.high.x; });
}

}  // namespace

void add_relations(BuiltinTable& table) {
  const Parameter a{"a", types::shape()};
  const Parameter b{"b", types::shape()};
  const Parameter tolerance{"tolerance", types::angle(), "6deg"};
  const Type truth = types::boolean();
  table
      .add({"connected",
            {{"a", types::element()}, {"b", types::element()}},
            truth,
            "One is glue, and the other a core or stroke that meets it.",
            [](const Call& c) { return c.board.links().has(c[0].element(), c[1].element(), Link::Joined); },
            Reach::Linked})
      .is_symmetric();
  table.add({"part_of",
             {{"part", types::element()}, {"whole", types::element()}},
             truth,
             "`part` is among `parts(whole)`.",
             [](const Call& c) { return c.board.links().has(c[1].element(), c[0].element(), Link::Part); },
             Reach::Linked});
  table
      .add({"near",
            {a, b, {"within", types::length(), "2pen"}},
            truth,
            "They are no farther apart than `within`.",
            [](const Call& c) {
              return c.shape(0).box.grown(c.number(2)).meets(c.shape(1).box) &&
                     distance(c.shape(0), c.shape(1)) <= c.number(2);
            },
            Reach::Within})
      .is_symmetric()
      .gauges = near_gauges;
  table
      .add({"at_end",
            {a, b, {"within", types::length(), "2pen"}},
            truth,
            "`a` is near one of the ends of `b`.",
            at_end,
            Reach::Within})
      .gauges = end_gauges;
  const Parameter within{"within", types::length(), "2pen"};
  table.add({"share_near",
             {a, b, within},
             types::number(),
             "The share of the edges of `a` that is no farther from `b` than `within`, 0 to 1.",
             [](const Call& c) { return share_near(c.shape(0), c.shape(1), c.number(2)); }});
  table
      .add(
          {"lies_on",
           {a, b, within, {"share", types::number(), "80%"}},
           truth,
           "At least this share, and some, of `a` is that near to `b`.",
           [](const Call& c) { return share_near(c.shape(0), c.shape(1), c.number(2)) >= std::max(c.number(3), 1e-9); },
           Reach::Within})
      .gauges = [](const Call& c) {
    return Gauges{{"share_near({0}, {1}, {2})", types::number(), share_near(c.shape(0), c.shape(1), c.number(2)), false,
                   std::max(c.number(3), 1e-9), 3}};
  };
  table
      .add({"crosses",
            {a, b},
            truth,
            "Their edges cross.",
            [](const Call& c) { return crossing(c.shape(0), c.shape(1)).has_value(); },
            Reach::Touching})
      .is_symmetric();
  table.add({"inside",
             {a, b},
             truth,
             "`a` lies wholly within the outline of `b`, a polygon or a circle.",
             [](const Call& c) { return inside(c.shape(0), c.shape(1)); },
             Reach::Touching});

  table
      .add({"parallel",
            {a, b, tolerance},
            truth,
            "`angle(a, b)` is within `tolerance` of zero.",
            [](const Call& c) { return tilt(c.shape(0), c.shape(1)) <= c.number(2); }})
      .is_symmetric()
      .gauges = [](const Call& c) { return Gauges{tilt_gauge(c, 2)}; };
  table
      .add({"perpendicular",
            {a, b, tolerance},
            truth,
            "`angle(a, b)` is within `tolerance` of a right angle.",
            [](const Call& c) { return tilt(c.shape(0), c.shape(1)) >= kPi / 2 - c.number(2); }})
      .is_symmetric()
      .gauges = square_gauges;
  table
      .add({"opposed",
            {a, b, tolerance},
            truth,
            "They face opposite ways.",
            [](const Call& c) {
              return turn_between(direction(c.shape(0)), direction(c.shape(1))) >= kPi - c.number(2);
            }})
      .is_symmetric()
      .gauges = opposed_gauges;
  table
      .add({"aligned",
            {a, b, {"within", types::length(), "2pen"}, tolerance},
            truth,
            "They are parallel, and the shorter lies on the line of the longer, to within `within` and 1% of their "
            "distance.",
            aligned})
      .is_symmetric()
      .gauges = aligned_gauges;
  add_compass(table);
  table.add({"before",
             {{"a", types::element()}, {"b", types::element()}},
             truth,
             "`a` came onto the blackboard before `b`. It picks one order of a pair.",
             [](const Call& c) { return c[0].element() < c[1].element(); }});
}

}  // namespace linewise
