// Built-ins that make masks, alter them, and get shapes and measures out of them.
#include "engine/board/blackboard.hpp"
#include "engine/builtins/families.hpp"
#include "engine/builtins/mask_store.hpp"
#include "primitives/detectors/ink_probes.hpp"
#include "primitives/masks/midlines.hpp"
#include "primitives/masks/pieces.hpp"

namespace linewise {
namespace {

Value patches(const Call& c) {
  Value::List found;
  for (Shape& outline : piece_outlines(*c.masks.pixels(c[0], c.sheet), c.number(1)))
    found.emplace_back(std::move(outline));
  return found;
}

Value midlines(const Call& c) {
  Midlines found = find_midlines(*c.masks.pixels(c[0], c.sheet), c.number(1));
  Value::List lines;
  for (Midlines::Line& line : found.lines) {
    const auto [fewer, more] = std::minmax(found.nodes[line.from].degree, found.nodes[line.to].degree);
    lines.emplace_back(
        Value::List{std::move(line.shape), line.width, double((fewer == 1 ? 1 : 0) + (more == 1 ? 1 : 0))});
  }
  Value::List nodes;
  for (const Midlines::Node& node : found.nodes)
    nodes.emplace_back(Value::List{Shape::point(node.at), double(node.degree)});
  return Value::List{std::move(lines), std::move(nodes)};
}

/// Unlike a shape, a list of them may be empty.
Value painted(const Call& c) {
  std::vector<Shape> shapes;
  for (const Value& item : c[0].list()) {
    const Shape* const shape = item.is<Value::Element>() ? c.board.shape(item.element()).get()
                               : item.is<Shape>()        ? &item.shape()
                                                         : nullptr;
    if (shape != nullptr) shapes.push_back(*shape);
  }
  return mask_formula("painted", shapes.empty() ? Value() : Shape::collection(std::move(shapes)), c[1]);
}

void add_sources(BuiltinTable& table) {
  const Type mask = types::mask();
  table.add({"ink", {}, mask, "The sheet's ink, of every colour.", [](const Call&) { return mask_formula("ink"); }});
  table.add({"layer",
             {{"colour", types::text()}},
             mask,
             "One of the [colours](maps.md#colours), or what is likely in a taught layer; empty if there is no such.",
             [](const Call& c) { return mask_formula("layer", c[0]); }});
  const Parameter taught{"layer", types::text()};
  table.add({"taught",
             {taught, {"least", types::number(), "0.5"}},
             mask,
             "The pixels that have at least this probability in a [taught layer](maps.md#taught-layers); empty if "
             "there is no such.",
             [](const Call& c) { return mask_formula("taught", c[0], c[1]); }});
  table
      .add({"probability",
            {{"shape", types::shape()}, taught},
            types::number(),
            "A taught layer's mean over a polygon, or along any other shape; none if there is no such layer.",
            [](const Call& c) {
              for (const TaughtLayer& layer : c.sheet.taught) {
                if (layer.name == c[1].text()) return Value(layer.mean_on(c.shape(0)));
              }
              return Value();
            }})
      .costly = true;
  table.add({"taught_layers", {}, types::list(types::text()), "The names of the taught layers.", [](const Call& c) {
               Value::List names;
               for (const TaughtLayer& layer : c.sheet.taught) names.emplace_back(layer.name);
               return names;
             }});
  table.add({"tints", {}, types::list(types::text()), "The names of the colours that fill areas.", [](const Call& c) {
               Value::List names;
               for (const Layer& layer : c.sheet.layers) {
                 if (layer.fill) names.emplace_back(layer.name);
               }
               return names;
             }});
  table.add({"layers", {}, types::list(types::text()), "The names of all the colours.", [](const Call& c) {
               Value::List names;
               for (const Layer& layer : c.sheet.layers) names.emplace_back(layer.name);
               return names;
             }});
  table.add({"binarised",
             {{"recipe", types::list(types::text())}},
             mask,
             "What a [recipe](#recipes) makes of the whole scan.",
             [](const Call& c) { return mask_formula("binarised", c[0]); }});
  table.add({"painted",
             {{"shapes", types::list(types::shape())}, {"width", types::length(), "0px"}},
             mask,
             "Polygons filled in, and all edges drawn with a pen of this width.",
             painted});
}

void add_alterations(BuiltinTable& table) {
  const Type mask = types::mask();
  const auto alter = [&](const char* name, const char* operation, Parameter parameter, const char* help) {
    table.add({name, {{"a", mask}, std::move(parameter)}, mask, help, [operation](const Call& c) {
                 return mask_formula(operation, c[1], {}, c[0]);
               }});
  };
  const auto join = [&](const char* name, const char* help) {
    table.add({name, {{"a", mask}, {"b", mask}}, mask, help, [name](const Call& c) {
                 return mask_formula(name, {}, {}, c[0], c[1]);
               }});
  };
  table.add({"outside", {{"a", mask}}, mask, "All the rest of the sheet.", [](const Call& c) {
               return mask_formula("outside", {}, {}, c[0]);
             }});
  join("union", "What is in either.");
  join("both", "What is in both.");
  join("without", "What is in `a` and not in `b`.");
  join("touching", "The connected pieces of `a` that share a pixel with `b`.");
  table.add({"mostly",
             {{"a", mask}, {"b", mask}, {"share", types::number(), "0.5"}},
             mask,
             "The connected pieces of `a` of which more than this share lies in `b`.",
             [](const Call& c) { return mask_formula("mostly", c[2], {}, c[0], c[1]); }});
  alter("grown", "grown", {"by", types::length()}, "With all that is within this distance.");
  alter("shrunk", "shrunk", {"by", types::length()}, "Less all that is within this distance of the outside.");
  alter("opened", "opened", {"width", types::length()}, "The parts that are at least this broad.");
  alter("closed", "closed", {"gap", types::length()}, "With gaps and bays of up to this width filled.");
  alter("filled", "filled", {"size", types::length()}, "With holes of up to this width and height filled.");
  alter("sized", "sizes", {"sizes", types::range(types::length())},
        "The pieces whose width or height, the greater, is in this range.");
  alter("sized", "areas", {"areas", types::range(types::area())}, "The pieces whose area is.");
  alter("voted", "voted", {"gap", types::length()},
        "With gaps of up to this length between the ends of lines closed smoothly, by tensor voting.");
}

}  // namespace

void add_masks(BuiltinTable& table) {
  const Parameter a{"a", types::mask()};
  add_sources(table);
  add_alterations(table);
  table
      .add({"patches",
            {a, {"margin", types::length(), "0px"}},
            types::list(types::polygon()),
            "Its connected pieces as polygons with holes, each grown by `margin`.",
            patches})
      .costly = true;
  const Type line =
      types::record({{"shape", types::shape()}, {"width", types::length()}, {"dead_ends", types::number()}});
  const Type node = types::record({{"place", types::point()}, {"degree", types::number()}});
  table
      .add(
          {"midlines",
           {a, {"spur", types::length()}},
           types::record({{"lines", types::list(line)}, {"nodes", types::list(node)}}),
           "Its middle lines, which run from node to node. Branches shorter than `spur` that lead nowhere are dropped.",
           midlines})
      .costly = true;
  table.add({"ink",
             {{"shape", types::shape()}, a},
             types::number(),
             "The share of a shape's edges that runs over the mask, 0 to 1.",
             [](const Call& c) { return ink_share(*c.masks.pixels(c[1], c.sheet), c.shape(0)); }});
}

}  // namespace linewise
