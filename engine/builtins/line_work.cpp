// Built-ins for what strokes make up together: closed shapes and dashed lines.
#include "engine/builtins/families.hpp"
#include "primitives/detectors/dashes.hpp"
#include "primitives/detectors/patterns.hpp"
#include "primitives/geometry/faces.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

Value faces(const Call& c) {
  const Members strokes = members_of(c, 0);
  Value::List found;
  for (Face& face : find_faces(strokes.shapes, std::clamp(c.number(1), 0.0, 1000.0))) {
    Value::List sides;
    for (const uint32_t id : face.sides) sides.push_back(strokes.elements[id]);
    found.emplace_back(Value::List{std::move(face.outline), std::move(sides)});
  }
  return found;
}

Value dashes(const Call& c) {
  const Members stops = members_of(c, 4);
  const auto foreign = [&](const Curve& curve) {
    const Shape dash = Shape::along(curve);
    return curve.length() > c.number(3) ||
           std::any_of(stops.shapes.begin(), stops.shapes.end(), [&](const Shape& stop) {
             return stop.box.grown(c.number(1)).meets(dash.box) && distance(stop, dash) <= c.number(1);
           });
  };
  const std::optional<DashRun> run = follow_dashes(c.sheet.ink, axis(c.shape(0)), {c.number(1), c.number(2), foreign});
  if (!run) return {};
  return Value::List{Shape::along(run->curve), Value::List(run->lengths.begin(), run->lengths.end())};
}

/// The stretches of the first argument's line or arc that none of the others runs along.
Value uncovered(const Call& c) {
  const Curve whole = axis(c.shape(0));
  const double within = c.number(2);
  std::vector<Interval> taken;
  for (const Shape& other : members_of(c, 1).shapes) {
    const Interval span = projection(other, whole);
    const Interval shared{std::max(0.0, span.low), std::min(whole.length(), span.high)};
    const auto follows = [&](double at) {
      return distance(Shape::point(whole.course.at(whole.from + at)), other) <= within;
    };
    if (shared.size() > 3 * within && follows(shared.low) && follows(shared.middle()) && follows(shared.high))
      taken.push_back(shared);
  }
  std::sort(taken.begin(), taken.end(), [](Interval a, Interval b) { return a.low < b.low; });
  if (taken.empty()) return Value::List{c.shape(0)};
  taken.push_back({whole.length(), whole.length()});
  Value::List rest;
  double from = 0;
  for (const Interval& next : taken) {
    if (next.low - from > 2 * within)
      rest.emplace_back(Shape::along({whole.course, whole.from + from, whole.from + next.low}));
    from = std::max(from, next.high);
  }
  return rest;
}

/// The stretches of the first argument's line or arc that lie in none of the areas.
Value clear_of(const Call& c) {
  constexpr double kMostSteps = 20'000;
  const Curve whole = axis(c.shape(0));
  const int steps = int(std::clamp(whole.length(), 1.0, kMostSteps));
  const double within = c.number(2);
  const auto is_clear = [&](double at) {
    const Point p = whole.course.at(whole.from + at);
    return std::none_of(c[1].list().begin(), c[1].list().end(), [&](const Value& area) {
      return !area.none() && area.shape().box.grown(within).holds(p) &&
             distance(Shape::point(p), area.shape()) <= within;
    });
  };
  Value::List rest;
  for (int i = 0, first = 0; i <= steps + 1; ++i) {
    if (i <= steps && is_clear(whole.length() * i / steps)) continue;
    if (i - 1 > first) {
      rest.emplace_back(Shape::along(
          {whole.course, whole.from + whole.length() * first / steps, whole.from + whole.length() * (i - 1) / steps}));
    }
    first = i + 1;
  }
  return rest;
}

}  // namespace

void add_line_work(BuiltinTable& table) {
  const Type elements = types::list(types::element());
  const Parameter run{"lengths", types::list(types::length())};
  table.add({"faces",
             {{"strokes", elements}, {"gap", types::length(), "2pen"}},
             types::list(types::record({{"outline", types::polygon()}, {"sides", elements}})),
             "The areas that these strokes enclose, each with its islands as holes. An end is joined to any stroke "
             "within `gap`.",
             faces,
             Reach::Unknown,
             true});
  table.add(
      {"dashes",
       {{"seed", types::shape()},
        {"width", types::length()},
        {"gap", types::length()},
        {"longest", types::length()},
        {"stops", elements, "[]"}},
       types::record({{"path", types::shape()}, {"lengths", types::list(types::length())}}),
       "Follows the ink of this pen both ways from the middle of `seed`, through gaps of up to `gap`, and gives the "
       "lengths of dash, gap, dash and so on; or none. It ends before a dash that is longer than `longest` or "
       "touches one of `stops`.",
       dashes,
       Reach::Unknown,
       true});
  table.add(
      {"pattern_fit",
       {run, {"style", types::list(types::number())}},
       types::number(),
       "How well such lengths match the endless repetition of a style's dash, gap, dash, gap ... at the best size "
       "and phase, allowing for broken dashes and filled gaps: 0 to 1.",
       [](const Call& c) { return pattern_fit(numbers_of(c[0]), numbers_of(c[1])); },
       Reach::Unknown,
       true});
  table.add({"pattern_of",
             {run},
             run.type,
             "The shortest pattern that they repeat, from its longest dash on.",
             [](const Call& c) {
               const std::vector<double> pattern = infer_pattern(numbers_of(c[0]));
               return Value::List(pattern.begin(), pattern.end());
             },
             Reach::Unknown,
             true});
  table.add({"uncovered",
             {{"stroke", types::shape()}, {"others", elements}, {"within", types::length(), "1pen"}},
             types::list(types::shape()),
             "The stretches of a line or arc along which none of `others` runs.",
             uncovered});
  table.add(
      {"clear_of",
       {{"stroke", types::shape()}, {"areas", types::list(types::polygon())}, {"within", types::length(), "1pen"}},
       types::list(types::shape()),
       "The stretches of a line or arc that are farther than this from all of the areas.",
       clear_of});
}

}  // namespace linewise
