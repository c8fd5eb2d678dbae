#include <fmt/core.h>

#include "tools/export/distinct_names.hpp"
#include "tools/export/graph.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/export/quantities.hpp"

namespace linewise {
namespace {

const char* graphml_type(const Type& type) {
  if (type.is(Type::Kind::Boolean)) return "boolean";
  if (type.is(Type::Kind::Quantity)) return "double";
  return type.is(Type::Kind::Text) || type.is(Type::Kind::Symbol) ? "string" : nullptr;
}

std::string graphml_value(const Value& value, const Type& type, const Shape* shape, const Quantities& quantities) {
  if (value.is<bool>()) return value.truth() ? "true" : "false";
  if (value.is<double>()) return quantities.text(value.number(), type, shape);
  return xml_text(value.text());
}

/// Few programs read a graph with edges of both kinds. So in a directed one, an edge without a direction runs both
/// ways.
void add_ways_back(std::vector<Graph::Item>& edges) {
  for (size_t i = 0, count = edges.size(); i < count; ++i) {
    if (edges[i].directed) continue;
    Graph::Item back = edges[i];
    std::swap(back.from, back.to);
    edges.push_back(std::move(back));
  }
}

}  // namespace

void write_graphml(const Result& result, const Sink& sink) {
  Graph graph(result);
  const bool directed = std::any_of(graph.edges.begin(), graph.edges.end(), [](auto& edge) { return edge.directed; });
  const size_t forwards = graph.edges.size();
  if (directed) add_ways_back(graph.edges);
  std::map<std::tuple<std::string, std::string, std::string>, size_t> keys;
  const Quantities quantities(result.sheet);
  std::string body;
  for (const auto* items : {&graph.nodes, &graph.edges}) {
    const std::string tag = items == &graph.nodes ? "node" : "edge";
    for (const Graph::Item& item : *items) {
      const bool back = items == &graph.edges && static_cast<size_t>(&item - items->data()) >= forwards;
      body += fmt::format(R"(  <{} id="{}{}")", tag, item.name(), back ? "-back" : "");
      body += item.from == kNoId ? ">" : fmt::format(R"( source="{}" target="{}">)", item.from, item.to);
      const auto data = [&](const std::string& name, const Value& value, const Type& type) {
        if (value.none() || graphml_type(type) == nullptr) return;
        const size_t key = keys.try_emplace({tag, name, graphml_type(type)}, keys.size()).first->second;
        body += fmt::format(R"(<data key="k{}">{}</data>)", key, graphml_value(value, type, item.shape, quantities));
      };
      data("class", item.mode->name, types::text());
      data("confidence", item.confidence, types::number());
      if (item.number > 0 && item["net"].none()) data("net", static_cast<double>(item.id), types::number());
      if (directed && item.from != kNoId && item["directed"].none()) data("directed", item.directed, types::boolean());
      for (const auto& [name, number] : {std::pair("x", item.place.x), std::pair("y", item.place.y)}) {
        if (item.from == kNoId && item[name].none()) data(name, std::round(100 * number) / 100, types::number());
      }
      if (quantities.frame && item.from == kNoId && item.shape != nullptr && item["east"].none() &&
          item["north"].none()) {
        const Point there = (*quantities.frame)(item.place);
        data("east", there.x, types::number());
        data("north", there.y, types::number());
      }
      for (size_t i = 0; i < item.attributes.size(); ++i)
        data(item.mode->attributes[i].name, item.attributes[i], item.mode->attributes[i].type);
      body += fmt::format("</{}>\n", tag);
    }
  }
  sink("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  // Two classes may have attributes of one name and different types.
  std::map<std::string, DistinctNames> names;
  for (const auto& [key, id] : keys) {
    const auto& [tag, name, type] = key;
    sink(fmt::format("<key id=\"k{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n", id, tag,
                     xml_text(names[tag].take(name)), type));
  }
  if (quantities.frame) {
    sink("<key id=\"unit\" for=\"graph\" attr.name=\"length_unit\" attr.type=\"string\"/>\n");
    body.insert(0, fmt::format("  <data key=\"unit\">{}</data>\n", xml_text(quantities.length_unit())));
  }
  sink(fmt::format("<graph edgedefault=\"{}directed\">\n{}</graph>\n</graphml>\n", directed ? "" : "un", body));
}

}  // namespace linewise
