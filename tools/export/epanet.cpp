#include <fmt/core.h>

#include "tools/export/graph.hpp"
#include "tools/export/quantities.hpp"

namespace linewise {
namespace {

constexpr double kUsualDiameter = 100;
constexpr double kUsualRoughness = 100;

/// A tag is one word, and a semicolon or a bracket would start something else.
std::string epanet_word(std::string_view text) {
  size_t size = std::min<size_t>(text.size(), 31);
  while (size < text.size() && size > 0 && (text[size] & 0xC0) == 0x80) --size;
  std::string word(text.substr(0, size));
  const auto allowed = [](char c) {
    return (c & 0x80) != 0 || c == '-' || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
  };
  std::replace_if(word.begin(), word.end(), std::not_fn(allowed), '_');
  return word;
}

/// Takes out the edges of these kinds, and the nodes that are of them or had only such edges. Returns how many edges.
size_t leave_out(const std::vector<std::string>& kinds, Graph& graph) {
  const auto unwanted = [&](const Graph::Item& item) {
    const Value kind = item["kind"];
    return kind.is<std::string>() && std::find(kinds.begin(), kinds.end(), kind.text()) != kinds.end();
  };
  std::map<FactId, bool> still_joined;
  for (const Graph::Item& edge : graph.edges) {
    for (const FactId end : {edge.from, edge.to}) still_joined[end] = still_joined[end] || !unwanted(edge);
  }
  std::erase_if(graph.nodes, [&](const Graph::Item& node) {
    return still_joined.contains(node.id) ? !still_joined[node.id] : unwanted(node);
  });
  return std::erase_if(graph.edges, unwanted);
}

double positive_or(const Value& value, double fallback) {
  return value.is<double>() && value.number() > 0 ? value.number() : fallback;
}

}  // namespace

void write_epanet(const Result& result, const Sink& sink) {
  Graph graph(result);
  const size_t left_out = leave_out(result.not_in_epanet, graph);
  const Quantities quantities(result.sheet);
  const std::optional<MapFrame>& frame = quantities.frame;
  // Metres on the ground for each pixel, if the edges tell; else those of the sheet itself.
  double pixels = 0;
  double metres = 0;
  for (const Graph::Item& edge : graph.edges) {
    metres += positive_or(edge["metres"], 0);
    pixels += positive_or(edge["metres"], 0) > 0 ? edge.length : 0;
  }
  const double scale = pixels > 0 ? metres / pixels : 0.001 / result.sheet.scale.mm;
  const auto metres_of = [&](const Graph::Item& edge) {
    const bool on_ground = frame && frame->ground->metres > 0 && edge.shape != nullptr;
    return positive_or(edge["metres"], on_ground
                                           ? frame->ground->measure(edge.length, 1, edge.shape) * frame->ground->metres
                                           : edge.length * scale);
  };
  std::string text =
      "[TITLE]\nRead from a drawing by Linewise. Elevations, demands and sources are still to be given.\n";
  if (left_out > 0) text += fmt::format("Lines of other kinds that are left out: {}.\n", left_out);
  text += "\n[JUNCTIONS]\n;ID Elevation Demand\n";
  for (const Graph::Item& node : graph.nodes) text += fmt::format("{} 0 0\n", node.id);
  text += "\n[PIPES]\n;ID Node1 Node2 Length Diameter Roughness\n";
  for (const Graph::Item& edge : graph.edges) {
    if (edge.from == edge.to) continue;
    text += fmt::format("{} {} {} {:.2f} {:g} {:g}{}\n", edge.name(), edge.from, edge.to,
                        std::max(0.01, metres_of(edge)), positive_or(edge["diameter"], kUsualDiameter), kUsualRoughness,
                        positive_or(edge["diameter"], 0) > 0 ? "" : " ;no diameter is given");
  }
  text += "\n[TAGS]\n";
  for (const auto* items : {&graph.nodes, &graph.edges}) {
    for (const Graph::Item& item : *items) {
      const Value kind = item["kind"];
      if (kind.is<std::string>() && !kind.text().empty() && (item.from == kNoId || item.from != item.to))
        text += fmt::format("{} {} {}\n", item.from == kNoId ? "NODE" : "LINK", item.name(), epanet_word(kind.text()));
    }
  }
  text += "\n[OPTIONS]\nUnits LPS\nHeadloss H-W\n\n[COORDINATES]\n;Node X Y\n";
  const int decimals = frame ? frame->decimals : 2;
  for (const Graph::Item& node : graph.nodes) {
    const Point at =
        frame ? (*frame)(node.place) : Point{node.place.x, result.sheet.ink.height() - node.place.y} * scale;
    text += fmt::format("{} {:.{}f} {:.{}f}\n", node.id, at.x, decimals, at.y, decimals);
  }
  sink(text + "\n[END]\n");
}

}  // namespace linewise
