// Built-ins that look at the sheet's ink.
#include "engine/builtins/families.hpp"
#include "primitives/detectors/ink_probes.hpp"
#include "primitives/detectors/tapers.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/text/reader.hpp"
#include "primitives/text/rows.hpp"

namespace linewise {
namespace {

Value tapers(const Call& c) {
  Value::List found;
  for (const Taper& taper : find_tapers(c.sheet.ink, axis(c.shape(0)), c.number(1), c[2].range())) {
    const double heading = angle_of(taper.tip - taper.base);
    found.emplace_back(Value::List{Shape::point(taper.tip, heading), heading, distance(taper.tip, taper.base),
                                   taper.width, taper.opening(), taper.fit, taper.fill, taper.outline()});
  }
  return found;
}

Value rows(const Call& c) {
  const Members members = members_of(c, 0);
  Value::List found;
  for (const Row& row : find_rows(members.shapes, c.number(1))) {
    Value::List own;
    for (const size_t i : row.members) own.push_back(members.elements[i]);
    found.emplace_back(Value::List{row.box, row.height, std::move(own)});
  }
  return found;
}

Value read(const Call& c) {
  const Shape& ink = c.shape(0);
  const std::string pattern = c.text(2);
  const Reading reading =
      c.reader.read(c.sheet, ink.kind == Shape::Kind::Collection ? ink.parts : std::vector{ink}, c.number(1),
                    [&](const std::string& text) { return matches_pattern(text, pattern); });
  return Value::List{reading.text, reading.confidence, reading.direction};
}

}  // namespace

void add_detectors(BuiltinTable& table) {
  const Parameter a{"a", types::shape()};
  table.add(
      {"ink", {a}, types::number(), "The share of a shape's edges that runs over ink, 0 to 1.", [](const Call& c) {
         return ink_share(c.sheet.ink, c.shape(0));
       }});
  table.add({"thickness",
             {a, {"within", types::length(), "1pen"}},
             types::length(),
             "The diameter of the largest disc of ink that is centred near the centre of `a`.",
             [](const Call& c) { return ink_thickness(c.sheet.ink, centre(c.shape(0)), c.number(1)); }});
  table.add({"tapers",
             {{"stroke", types::shape()}, {"width", types::length()}, {"lengths", types::range(types::length())}},
             types::list(types::record({{"tip", types::point()},
                                        {"direction", types::angle()},
                                        {"length", types::length()},
                                        {"width", types::length()},
                                        {"opening", types::angle()},
                                        {"fit", types::number()},
                                        {"fill", types::number()},
                                        {"outline", types::polygon()}})),
             "The wedges, solid or outlined, that lie symmetrically on a line or arc of this width or just beyond its "
             "ends. `fit` and `fill` run from 0 to 1.",
             tapers,
             Reach::Unknown,
             true});
  table.add({"rows",
             {{"characters", types::list(types::element())}, {"gap", types::number(), "1.2"}},
             types::list(types::record(
                 {{"box", types::polygon()}, {"height", types::length()}, {"members", types::list(types::element())}})),
             "The straight rows that characters form, at any angle, broken at spaces wider than `gap` heights. A lone "
             "character gives a row for each way that it may stand.",
             rows,
             Reach::Unknown,
             true});
  table.add({"read",
             {{"characters", types::shape()},
              {"direction", types::angle()},
              {"expected", types::text(), "\".*\"", check_pattern}},
             types::record({{"text", types::text()}, {"confidence", types::number()}, {"direction", types::angle()}}),
             "Reads one row of characters, forwards or upside down. Of several attempts, one that matches `expected` "
             "is preferred.",
             read,
             Reach::Unknown,
             true});
}

}  // namespace linewise
