#include "tools/export/graph.hpp"

#include <set>

#include "primitives/geometry/measures.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

bool is_edge(const Mode* mode) {
  return std::count_if(mode->attributes.begin(), mode->attributes.end(), [](const Attribute& own) {
           return (own.name == "from" || own.name == "to") && own.type.is(Type::Kind::Element);
         }) == 2;
}

}  // namespace

Value Graph::Item::operator[](std::string_view name) const { return Feature{id, *mode, nullptr, attributes}[name]; }

Graph::Graph(const Result& result) {
  if (std::none_of(result.classes.begin(), result.classes.end(), is_edge))
    throw Error("error: this result is no network: none of its classes has the element attributes 'from' and 'to'");
  std::map<FactId, const Mode*> classes;
  result.each([&](const Feature& feature) {
    Item item{feature.id, &feature.mode, feature.attributes, feature.confidence};
    if (feature.shape != nullptr) item.place = centre(*feature.shape);
    if (!is_edge(&feature.mode)) {
      classes[feature.id] = &feature.mode;
      nodes.push_back(std::move(item));
    } else if (!feature["from"].none() && !feature["to"].none()) {
      item.length = feature.shape != nullptr ? length(*feature.shape) : 0;
      item.from = result.id_of(feature["from"].element());
      item.to = result.id_of(feature["to"].element());
      edges.push_back(std::move(item));
    }
  });
  std::erase_if(edges, [&](const Item& edge) { return !classes.contains(edge.from) || !classes.contains(edge.to); });
  std::set<const Mode*> joined;
  for (const Item& edge : edges) joined.insert({classes[edge.from], classes[edge.to]});
  std::erase_if(nodes, [&](const Item& node) { return !joined.contains(node.mode); });
}

}  // namespace linewise
