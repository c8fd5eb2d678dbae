// Built-ins that search the scan itself: the detectors, and a second look by a recipe.
#include <fmt/core.h>

#include <array>
#include <sstream>

#include "engine/builtins/families.hpp"
#include "primitives/detectors/curves.hpp"
#include "primitives/detectors/faint_lines.hpp"
#include "primitives/detectors/wedges.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/vectors/second_look.hpp"

namespace linewise {
namespace {

using MakeDetector = std::unique_ptr<Detector> (*)(const Call&);

Value finding_value(const Finding& finding) {
  return Value::List{finding.shape, finding.certainty, finding.width,
                     Value::List(finding.parts.begin(), finding.parts.end())};
}

/// Declares `all(region, ...)` and `one(place, ...)`.
void add_detector(BuiltinTable& table, const std::array<const char*, 4>& texts, std::vector<Parameter> limits,
                  MakeDetector make) {
  const Type finding = types::record({{"shape", types::shape()},
                                      {"certainty", types::number()},
                                      {"width", types::length()},
                                      {"parts", types::list(types::shape())}});
  limits.insert(limits.begin(), {"region", types::shape()});
  table
      .add({texts[0], limits, types::list(finding), texts[1],
            [make](const Call& c) {
              Value::List found;
              for (const Finding& each : make(c)->find_all(c.shape(0))) found.push_back(finding_value(each));
              return found;
            }})
      .costly = true;
  limits.front().name = "place";
  table
      .add({texts[2], limits, finding, texts[3],
            [make](const Call& c) {
              const std::optional<Finding> found = make(c)->find_at(c.shape(0));
              return found ? finding_value(*found) : Value();
            }})
      .costly = true;
}

/// In the order of RecipeStep::Kind. To rules a step is a string: its name and its numbers.
constexpr std::array<std::string_view, 7> kStepNames{"sharpen",    "median",  "smooth", "threshold",
                                                     "hysteresis", "bernsen", "sauvola"};

Value resegment(const Call& c) {
  const std::optional<Recipe> recipe = recipe_of(c[1]);
  if (!recipe) return {};
  const SecondLook look = look_again(c.sheet, c.shape(0).box, *recipe);
  Value::List strokes;
  Value::List blobs;
  for (const Stroke& stroke : look.strokes) {
    const Course& course = stroke.curve.course;
    if (Shape shape = Shape::along(stroke.curve); distance(shape, c.shape(0)) == 0) {
      strokes.emplace_back(Value::List{std::move(shape), stroke.width,
                                       course.round() ? Value(Shape::point(course.origin)) : Value(),
                                       course.round() ? Value(course.radius) : Value(), stroke.curve.closed()});
    }
  }
  for (const Shape& blob : look.blobs) {
    if (distance(blob, c.shape(0)) == 0) blobs.emplace_back(blob);
  }
  return Value::List{std::move(strokes), std::move(blobs)};
}

}  // namespace

std::optional<Recipe> recipe_of(const Value& steps) {
  Recipe recipe;
  for (const Value& step : steps.list()) {
    std::istringstream words(step.is<std::string>() ? std::string(step.text()) : "");
    words.imbue(std::locale::classic());
    std::string name;
    RecipeStep& own = recipe.emplace_back();
    words >> name >> own.first >> own.second;
    const auto* const found = std::find(kStepNames.begin(), kStepNames.end(), name);
    if (found == kStepNames.end()) return std::nullopt;
    own.kind = static_cast<RecipeStep::Kind>(found - kStepNames.begin());
  }
  return recipe;
}

void add_searching(BuiltinTable& table) {
  const Parameter width{"width", types::length(), "1pen"};
  add_detector(
      table,
      {"wedges_in", "Arrowheads, by the fit of their taper. Each shape is a triangle that faces the way it points.",
       "wedge_at", "The one whose tip is about at this place and faces its way, or none."},
      {{"lengths", types::range(types::length())}}, [](const Call& c) -> std::unique_ptr<Detector> {
        return std::make_unique<WedgeDetector>(c.sheet, c[1].range());
      });
  add_detector(table,
               {"faint_lines_in",
                "Lines of about this width, followed through the grey scan however faint, round gentle bends "
                "and across other lines.",
                "faint_line_at", "The one that runs through this place in its direction, followed both ways; or none."},
               {width}, [](const Call& c) -> std::unique_ptr<Detector> {
                 return std::make_unique<FaintLineDetector>(c.sheet, c.number(1));
               });
  add_detector(table,
               {"parallel_lines_in",
                "Pairs of such lines, followed together. The shape runs midway, the width is their spacing, "
                "and the parts are the two.",
                "parallel_lines_at", "The pair on either side of this place, in its direction; or none."},
               {{"spacing", types::range(types::length())}, width}, [](const Call& c) -> std::unique_ptr<Detector> {
                 return std::make_unique<ParallelLinesDetector>(c.sheet, c.number(2), c[1].range());
               });
  add_detector(table,
               {"curves_in",
                "The smooth curves that pieces make. Joints are scored by ink and by turning, and made best first, "
                "down to `least`. The width is the longest gap, and the parts are the pieces.",
                "curve_at", "The one that runs through this place, or none."},
               {{"pieces", types::list(types::element())}, {"gap", types::length()}, {"least", types::number(), "0.6"}},
               [](const Call& c) -> std::unique_ptr<Detector> {
                 return std::make_unique<CurveDetector>(c.sheet.ink, members_of(c, 1).shapes, c.number(2), c.number(3));
               });
}

void add_recipes(BuiltinTable& table) {
  const Parameter size{"size", types::length()};
  size_t count = 0;
  const auto step = [&](std::vector<Parameter> parameters, const char* help) {
    const std::string name(kStepNames.at(count++));
    table.add({name, std::move(parameters), types::text(), help, [name](const Call& c) {
                 return c.arguments.size() > 1 ? fmt::format("{} {:.4g} {:.4g}", name, c.number(0), c.number(1))
                                               : fmt::format("{} {:.4g}", name, c.number(0));
               }});
  };
  step({{"passes", types::number(), "1"}},
       "A step: each pixel becomes the darkest or lightest of its 3 by 3 square, whichever is nearer.");
  step({size}, "A step: the median of a square, which removes grain and weave.");
  step({size}, "A step: the mean of a square.");
  step({{"darkness", types::number()}}, "A step: ink is what is darker than this, from 0 for paper to 1 for black.");
  step({{"low", types::number()}, {"high", types::number()}},
       "A step: ink is what is darker than `low` and joined to some that is darker than `high`.");
  step({size, {"contrast", types::number()}},
       "A step: ink is what is darker than halfway between the extremes of a square, if they differ by `contrast`.");
  step({size, {"factor", types::number(), "0.2"}},
       "A step: Sauvola's threshold, from the mean and spread of a square.");
  const Type stroke = types::record({{"shape", types::shape()},
                                     {"width", types::length()},
                                     {"center", types::point()},
                                     {"radius", types::length()},
                                     {"closed", types::boolean()}});
  table
      .add({"resegment",
            {{"region", types::shape()}, {"recipe", types::list(types::text())}},
            types::record({{"strokes", types::list(stroke)}, {"blobs", types::list(types::polygon())}}),
            "Runs such steps on the grey scan about a region, and gives the vectors that then meet it; none for a step "
            "that is "
            "not one of these. A straight stroke has no `radius`.",
            resegment})
      .costly = true;
}

}  // namespace linewise
