// Built-ins that describe a symbol by numbers, and that ask a pack's examples about those.
#include "engine/board/blackboard.hpp"
#include "engine/board/vector_modes.hpp"
#include "engine/builtins/families.hpp"
#include "primitives/detectors/profiles.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/moments.hpp"
#include "primitives/learning/classifier.hpp"

namespace linewise {
namespace {

int small_number(const Call& c, size_t i) { return static_cast<int>(std::clamp(c.number(i), 0.0, 24.0)); }

Value end_widths(const Call& c) {
  std::vector<double> widths = width_profile(c.sheet.ink, c.shape(0));
  const auto count = static_cast<size_t>(std::clamp(c.number(2), 0.0, 500.0));
  if (widths.empty() || c.number(1) <= 0) return {};
  const double stride = c.number(1) * double(widths.size()) / length(c.shape(0));
  std::array<Value::List, 2> ends;
  std::array<double, 2> sums{};
  for (size_t end = 0; end < 2; ++end) {
    for (size_t i = 0; i < count; ++i) {
      const double at = (double(i) + 0.5) * stride;
      sums.at(end) += ends.at(end).emplace_back(at < double(widths.size()) ? widths[size_t(at)] : 0.0).number();
    }
    std::reverse(widths.begin(), widths.end());
  }
  if (sums[1] > sums[0]) std::swap(ends[0], ends[1]);
  ends[0].insert(ends[0].end(), ends[1].begin(), ends[1].end());
  return ends[0];
}

std::vector<ElementId> attached_cores(const Blackboard& board, ElementId element) {
  const auto is = [&](ElementId other, ModeId mode) { return board.fact(board.first_fact(other)).mode == mode; };
  std::vector<ElementId> cores;
  for (const ElementId glue : is(element, kGlue) ? std::vector{element} : board.links().from(element, Link::Joined)) {
    std::vector<ElementId> linked;
    board.links().add_neighbours(glue, linked);
    for (const ElementId other : linked) {
      const bool own = other == element || board.links().has(element, other, Link::Part);
      if (is(other, kCore) && !own && std::find(cores.begin(), cores.end(), other) == cores.end())
        cores.push_back(other);
    }
  }
  return cores;
}

Value attached(const Call& c) {
  Value::List cores;
  for (const ElementId core : attached_cores(c.board, c[0].element())) cores.emplace_back(Value::Element{core});
  return cores;
}

Value openings(const Call& c) {
  const ShapePointer& shape = c.board.shape(c[0].element());
  if (!shape || shape->empty()) return {};
  const Point middle = centre(*shape);
  std::vector<double> ways;
  for (const ElementId core : attached_cores(c.board, c[0].element())) {
    if (c.board.shape(core)) ways.push_back(angle_of(centre(*c.board.shape(core)) - middle));
  }
  std::sort(ways.begin(), ways.end());
  Value::List angles;
  for (size_t i = 0; i < ways.size(); ++i)
    angles.emplace_back((i + 1 < ways.size() ? ways[i + 1] : ways[0] + 2 * kPi) - ways[i]);
  return angles;
}

void add_moments(BuiltinTable& table) {
  const Parameter a{"a", types::shape()};
  const Type number = types::number();
  table
      .add({"gyration",
            {a},
            types::length(),
            "The root of the mean squared distance of its ink from its centre of gravity.",
            [](const Call& c) { return InkMoments(c.shape(0)).gyration(); }})
      .costly = true;
  table
      .add({"ink_within",
            {a, {"radius", number}},
            number,
            "The share of its ink within so many times that distance.",
            [](const Call& c) { return InkMoments(c.shape(0)).within(c.number(1)); }})
      .costly = true;
  table
      .add({"symmetry",
            {a, {"fold", number}, {"outwardness", number, "2"}},
            number,
            "How strongly its ink gathers in `fold` evenly spaced directions, 0 to 1: 2 for a bar, 3 for a triangle. "
            "Ink counts by "
            "that power of its distance. Turning or mirroring it changes nothing.",
            [](const Call& c) {
              return std::abs(InkMoments(c.shape(0)).harmonic(small_number(c, 1), small_number(c, 2)));
            }})
      .costly = true;
  table
      .add({"twist",
            {a, {"fold", number}},
            number,
            "How its outer ink is turned against its inner in those directions. Mirroring changes the sign, as from Z "
            "to S.",
            [](const Call& c) {
              const InkMoments moments(c.shape(0));
              return 10 * std::imag(moments.harmonic(small_number(c, 1), 3) *
                                    std::conj(moments.harmonic(small_number(c, 1), 0)));
            }})
      .costly = true;
  table
      .add({"moment",
            {a, {"across", number}, {"down", number}},
            number,
            "The mean of x and y to these powers, about its centre and in units of `gyration`. It tells which way up "
            "it stands.",
            [](const Call& c) { return InkMoments(c.shape(0)).central(small_number(c, 1), small_number(c, 2)); }})
      .costly = true;
}

void add_classifiers(BuiltinTable& table) {
  for (const Type& quantity : quantity_types()) {
    table.add({"in_units",
               {{"value", quantity}, {"unit", types::length()}},
               types::number(),
               "A plain number: lengths and areas in this unit, and angles in degrees.",
               [quantity](const Call& c) {
                 return c.number(0) / std::pow(c.number(1), quantity.length_power) /
                        std::pow(kDegree, quantity.angle_power);
               }});
  }
  const auto add = [&](const char* name, const char* help,
                       std::vector<Vote> (Classifier::*ask)(const Features&) const) {
    table.add({name,
               {{"features", types::list(types::number())}},
               types::record({{"label", types::text()}, {"certainty", types::number()}}),
               help,
               [ask](const Call& c) {
                 Features values;
                 for (const Value& item : c[0].list())
                   values.push_back(item.none() ? NAN : static_cast<float>(std::clamp(item.number(), -1e15, 1e15)));
                 const std::vector<Vote> votes =
                     c.examples != nullptr ? (c.examples->*ask)(values) : std::vector<Vote>();
                 return votes.empty() ? Value() : Value(Value::List{votes.front().label, votes.front().share});
               }});
  };
  add("by_neighbours",
      "What the six nearest of the pack's [examples](learning.md#in-rules) vote for, or none. `classify` calls it.",
      &Classifier::by_neighbours);
  add("by_network", "The same, by a neural network that is trained on them.", &Classifier::by_network);
}

}  // namespace

void add_features(BuiltinTable& table) {
  table.add(
      {"pieces", {{"a", types::shape()}}, types::number(), "How many separate members a shape has.", [](const Call& c) {
         return c.shape(0).kind == Shape::Kind::Collection ? double(c.shape(0).parts.size()) : 1.0;
       }});
  add_moments(table);
  table
      .add({"end_widths",
            {{"a", types::shape()}, {"step", types::length()}, {"count", types::number()}},
            types::list(types::length()),
            "So many widths of a stroke's ink from its broader end inwards, and then from the other; zero beyond its "
            "length.",
            end_widths})
      .costly = true;
  table.add({"attached",
             {{"a", types::element()}},
             types::list(types::element({{kCore}})),
             "The cores that meet this glue, or the others that meet the glue of this stroke.",
             attached});
  table.add({"openings",
             {{"a", types::element()}},
             types::list(types::angle()),
             "The angles between neighbours among those.",
             openings});
  add_classifiers(table);
}

}  // namespace linewise
