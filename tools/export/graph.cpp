#include "tools/export/graph.hpp"

#include <fmt/core.h>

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

bool is_net(const Mode* mode) {
  return !is_edge(mode) && std::any_of(mode->attributes.begin(), mode->attributes.end(), [](const Attribute& own) {
    return own.name == "joins" && is_element_list(own.type);
  });
}

std::set<FactId> ids_in(const Result& result, const Value& list) {
  std::set<FactId> ids;
  for (size_t i = 0; list.is<Value::List>() && i < list.list().size(); ++i) {
    if (list.list()[i].is<Value::Element>()) ids.insert(result.id_of(list.list()[i].element()));
  }
  return ids;
}

/// An edge runs from a source to a target. If a net names only the one kind, all its other members are of the other.
void add_edges_of(const Result& result, Graph::Item net, const std::set<FactId>& members,
                  std::vector<Graph::Item>& edges) {
  const std::set<FactId> sources = ids_in(result, net["from"]);
  const std::set<FactId> targets = ids_in(result, net["to"]);
  const auto flows = [&](FactId a, FactId b) {
    return (sources.empty() ? !targets.empty() && !targets.contains(a) : sources.contains(a)) &&
           (targets.empty() ? !sources.contains(b) : targets.contains(b));
  };
  for (auto a = members.begin(); a != members.end(); ++a) {
    for (auto b = std::next(a); b != members.end(); ++b) {
      net.directed = flows(*a, *b) != flows(*b, *a);
      const bool backwards = net.directed && flows(*b, *a);
      net.from = backwards ? *b : *a;
      net.to = backwards ? *a : *b;
      ++net.number;
      edges.push_back(net);
    }
  }
}

}  // namespace

std::string why_no_graph(const std::vector<const Mode*>& classes) {
  if (std::any_of(classes.begin(), classes.end(), [](const Mode* mode) { return is_edge(mode) || is_net(mode); }))
    return "";
  return "this result is no network: none of its classes has the element attributes 'from' and 'to', or a list of "
         "elements called 'joins'";
}

std::string Graph::Item::name() const { return number == 0 ? std::to_string(id) : fmt::format("{}-{}", id, number); }

Value Graph::Item::operator[](std::string_view name) const { return Feature{id, *mode, nullptr, attributes}[name]; }

Graph::Graph(const Result& result) {
  if (const std::string why = why_no_graph(result.classes); !why.empty()) throw Error("error: " + why);
  std::map<FactId, const Mode*> classes;
  std::vector<Item> nets;
  result.each([&](const Feature& feature) {
    Item item{feature.id, &feature.mode, feature.attributes, feature.confidence};
    item.shape = feature.shape;
    if (feature.shape != nullptr) item.place = centre(*feature.shape);
    if (!is_edge(&feature.mode)) {
      item.length = is_net(&feature.mode) && feature.shape != nullptr ? perimeter(*feature.shape) : 0;
      if (is_net(&feature.mode)) nets.push_back(item);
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
  for (const Item& net : nets) {
    std::set<FactId> members = ids_in(result, net["joins"]);
    std::erase_if(members, [&](FactId id) { return !classes.contains(id); });
    for (const FactId id : members) joined.insert(classes[id]);
    add_edges_of(result, net, members, edges);
  }
  for (const Item& edge : edges) joined.insert({classes[edge.from], classes[edge.to]});
  std::erase_if(nodes, [&](const Item& node) { return !joined.contains(node.mode); });
}

}  // namespace linewise
