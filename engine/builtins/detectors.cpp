// Built-ins that look at the sheet's ink.
#include "engine/builtins/families.hpp"
#include "engine/builtins/notations.hpp"
#include "primitives/detectors/bands.hpp"
#include "primitives/detectors/ink_probes.hpp"
#include "primitives/detectors/profiles.hpp"
#include "primitives/detectors/tapers.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/text/reader.hpp"
#include "primitives/text/row_picture.hpp"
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
  for (const Row& row :
       find_rows(members.shapes, c.number(1), c.arguments.size() > 2 ? std::optional(c.number(2)) : std::nullopt)) {
    Value::List own;
    for (const size_t i : row.members) own.push_back(members.elements[i]);
    found.emplace_back(Value::List{row.box, row.height, std::move(own)});
  }
  return found;
}

Value read_words(const Call& c) {
  const Reading reading = c.reader.read_words(c.sheet, pieces_of(c.shape(0)), c.number(1), c[2].truth());
  return Value::List{reading.text, reading.confidence, reading.direction};
}

Value alternatives(const Call& c) {
  const std::vector<std::string> texts = c.reader.alternatives(c.sheet, pieces_of(c.shape(0)), c.number(1));
  return Value::List(texts.begin(), texts.end());
}

Value readings(const Call& c) {
  Value::List texts;
  Value::List chances;
  const std::vector<Shape> characters = pieces_of(c.shape(0));
  const RowPlace place = place_of(characters, c.number(1));
  const auto pieces = is_row_box(characters) ? std::span<const Shape>() : std::span(characters);
  const Transcript all = c.reader.reconsider(c.sheet, place, c.reader.transcribe(c.sheet, place, pieces), pieces);
  for (const Transcript::Option& option : all.options) {
    if (option.text.empty()) continue;
    texts.emplace_back(option.text);
    chances.emplace_back(option.chance);
  }
  return Value::List{std::move(texts), std::move(chances)};
}

Value read(const Call& c) {
  const std::string pattern = c.text(2);
  const Reading reading = c.reader.read(c.sheet, pieces_of(c.shape(0)), c.number(1),
                                        [&](const std::string& text) { return matches_pattern(text, pattern); });
  return Value::List{reading.text, reading.confidence, reading.direction};
}

void add_text(BuiltinTable& table) {
  const Parameter members{"characters", types::list(types::element())};
  const Parameter characters{"characters", types::shape()};
  const Parameter direction{"direction", types::angle()};
  const Type row = types::record({{"box", types::polygon()}, {"height", types::length()}, {"members", members.type}});
  const Type reading =
      types::record({{"text", types::text()}, {"confidence", types::number()}, {"direction", types::angle()}});
  const auto add = [&](Builtin builtin, bool reads) {
    builtin.costly = true;
    builtin.reads_text = reads;
    table.add(std::move(builtin));
  };
  add({"rows",
       {members, {"gap", types::number(), "1.2"}},
       types::list(row),
       "The straight rows that characters form, at any angle, broken at spaces wider than `gap` heights and where one "
       "row goes on as two. A lone character gives a row for each way that it may stand.",
       rows},
      false);
  add({"rows",
       {members, {"gap", types::number()}, direction},
       types::list(row),
       "The same, for rows that run this way.",
       rows},
      false);
  add({"read",
       {characters, direction, {"expected", types::text(), "\".*\"", check_pattern}},
       reading,
       "Reads one row, given as its characters or as its box, forwards or upside down. A reading that matches "
       "`expected` is preferred. The confidence is its [legibility](lettering.md#what-is-posted).",
       read},
      true);
  add({"read_words",
       {characters, direction, {"either_way", types::boolean(), "true"}},
       reading,
       "The same with no preference, and upside down only if `either_way`.",
       read_words},
      true);
  add({"alternatives",
       {characters, direction},
       types::list(types::text()),
       "All that a row of figures might say, likeliest first: either way up, with look-alikes, or with "
       "a decimal point more or less.",
       alternatives},
      true);
  add({"readings",
       {characters, direction},
       readings_type(),
       "What a row may say this way up, with the chance of each. `parse` takes it.",
       readings},
      true);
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
  table
      .add({"widths",
            {a},
            types::list(types::length()),
            "The width of the ink along a stroke, every 2 px or at 500 places. Strokes that meet it do not count.",
            [](const Call& c) {
              const std::vector<double> widths = width_profile(c.sheet.ink, c.shape(0));
              return Value::List(widths.begin(), widths.end());
            }})
      .costly = true;
  table
      .add({"body",
            {a},
            types::polygon(),
            "The stroke's own ink, with those widths: an arrow with its heads.",
            [](const Call& c) { return stroke_body(c.sheet.ink, c.shape(0)); }})
      .costly = true;
  table
      .add({"band",
            {a, {"width", types::length()}},
            types::record({{"fit", types::number()}, {"breaks", types::list(types::shape())}}),
            "How well the grey profiles across a line match a dark band of this width, up to 1; and the stretches that "
            "lack one of its edges.",
            [](const Call& c) {
              const BandFit found = fit_band(c.sheet, c.shape(0), c.number(1));
              return Value::List{found.fit, Value::List(found.breaks.begin(), found.breaks.end())};
            }})
      .costly = true;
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
  add_text(table);
}

}  // namespace linewise
