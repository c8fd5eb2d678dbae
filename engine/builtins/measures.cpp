#include "primitives/geometry/measures.hpp"

#include "engine/board/blackboard.hpp"
#include "engine/builtins/families.hpp"
#include "primitives/geo/ground_scale.hpp"
#include "primitives/geometry/descriptors.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

double hole_count(const Shape& shape) {
  double count = 0;
  for (const Shape& part : shape.parts) count += shape.kind == Shape::Kind::Polygon ? 1 : hole_count(part);
  return count;
}

void add_own_measures(BuiltinTable& table) {
  const auto add = [&](const char* name, const Type& result, const char* help, double (*measure)(const Shape&)) {
    table.add({name, {{"a", types::shape()}}, result, help, [=](const Call& c) { return measure(c.shape(0)); }});
  };
  add("length", types::length(), "Along a path; for other shapes, the extent in their direction.", length);
  add("breadth", types::length(), "The extent at right angles to the shape's direction.", breadth);
  add("size", types::length(), "The greatest distance between two points of the shape.", diameter);
  add("perimeter", types::length(), "The length of all edges, those of holes included.", perimeter);
  add("area", types::area(), "The area of a polygon, less its holes.", area);
  add("direction", types::angle(),
      "The way a shape faces: its heading if it has one, start to end for a path, else its elongation axis.",
      direction);
  add("holes", types::number(), "How many holes its polygons have.", hole_count);
  add("x", types::length(), "How far its centre is from the left of the sheet.",
      [](const Shape& s) { return centre(s).x; });
  add("y", types::length(), "How far its centre is from the top of the sheet.",
      [](const Shape& s) { return centre(s).y; });
  add("elongation", types::number(), "The long side of `box(a)` over the short side.", elongation);
  add("convexity", types::number(), "Its area over that of its convex hull.", convexity);
  add("rectangularity", types::number(),
      "Its area over that of `box(a)`; for a shape with no clear axis, of the smallest rectangle.", rectangularity);
  add("compactness", types::number(), "Its perimeter squared over its area: 12.57 for a disc, 16 for a square.",
      compactness);
  table.add({"protrusions",
             {{"a", types::shape()}, {"depth", types::length(), "2pen"}},
             types::number(),
             "How many lobes stand between bays at least this deep; zero for a convex shape.",
             [](const Call& c) { return static_cast<double>(protrusions(c.shape(0), c.number(1))); }});
  // It counts as costly so that a trace keeps its answers, as it does not keep the sheet's place.
  table
      .add({"ground_metres",
            {{"a", types::shape()}},
            types::number(),
            "Its length on the ground, in metres; none unless the sheet is georeferenced in a known system.",
            [](const Call& c) {
              const GroundScale* const ground = c.sheet.placed ? c.sheet.placed->ground.get() : nullptr;
              if (ground == nullptr || ground->metres == 0) return Value();
              return Value(ground->measure(length(c.shape(0)), 1, &c.shape(0)) * ground->metres);
            }})
      .costly = true;
  table.add({"confidence",
             {{"a", types::element()}},
             types::number(),
             "The confidence with which an element was made.",
             [](const Call& c) { return c.board.confidence(c[0].element()); }});
}

}  // namespace

void add_measures(BuiltinTable& table) {
  add_own_measures(table);
  const Parameter a{"a", types::shape()};
  const Parameter b{"b", types::shape()};
  table
      .add({"distance",
            {a, b},
            types::length(),
            "The least distance between two shapes; zero if they meet.",
            [](const Call& c) { return distance(c.shape(0), c.shape(1)); },
            Reach::Distance})
      .is_symmetric();
  table.add({"direction",
             {a, {"near", types::shape()}},
             types::angle(),
             "The direction of a path where it passes closest to the centre of `near`.",
             [](const Call& c) { return direction_at(c.shape(0), centre(c.shape(1))); }});
  table
      .add({"angle",
            {a, b},
            types::angle(),
            "The angle between two shapes, 0 to 90 degrees. An arc counts with its direction beside the other shape.",
            [](const Call& c) { return tilt(c.shape(0), c.shape(1)); }})
      .is_symmetric();
  table
      .add({"center_distance",
            {a, b},
            types::length(),
            "The distance between their centres.",
            [](const Call& c) { return distance(centre(c.shape(0)), centre(c.shape(1))); },
            Reach::Distance})
      .is_symmetric();
  table
      .add({"parallelism",
            {a, b},
            types::number(),
            "The cosine of `angle(a, b)`.",
            [](const Call& c) { return std::cos(tilt(c.shape(0), c.shape(1))); }})
      .is_symmetric();
  table
      .add({"perpendicularity",
            {a, b},
            types::number(),
            "The sine of `angle(a, b)`.",
            [](const Call& c) { return std::sin(tilt(c.shape(0), c.shape(1))); }})
      .is_symmetric();
  table
      .add({"turn",
            {{"a", types::angle()}, {"b", types::angle()}},
            types::angle(),
            "The angle between two directions, 0 to 180 degrees.",
            [](const Call& c) { return turn_between(c.number(0), c.number(1)); }})
      .is_symmetric();
  table.add({"along",
             {a, b},
             types::length(),
             "How far ahead of the start of `b`, following its line or arc, the centre of `a` lies; negative behind.",
             [](const Call& c) {
               const Curve curve = axis(c.shape(1));
               return curve.position(centre(c.shape(0))) - curve.from;
             }});
  table.add({"across",
             {a, b},
             types::length(),
             "How far to the left of the line or arc of `b` the centre of `a` lies; negative to the right.",
             [](const Call& c) { return axis(c.shape(1)).course.offset(centre(c.shape(0))); }});
  table.add({"overlap",
             {a, b},
             types::number(),
             "The share of the length of `a` that lies abreast of `b`, 0 to 1.",
             [](const Call& c) { return overlap(c.shape(0), c.shape(1)); }});
}

}  // namespace linewise
