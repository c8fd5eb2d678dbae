#include <fmt/core.h>

#include "tools/export/graph.hpp"

namespace linewise {
namespace {

constexpr double kUsualDiameter = 100;
constexpr double kUsualRoughness = 100;

/// A tag is one word, and a semicolon or a bracket would start something else.
std::string epanet_word(std::string_view text) {
  std::string word(text.substr(0, 31));
  std::replace_if(
      word.begin(), word.end(), [](char c) { return c < 0 || (std::isalnum(c) == 0 && c != '-'); }, '_');
  return word;
}

double positive_or(const Value& value, double fallback) {
  return value.is<double>() && value.number() > 0 ? value.number() : fallback;
}

}  // namespace

void write_epanet(const Result& result, const Sink& sink) {
  const Graph graph(result);
  // Metres on the ground for each pixel, if the edges tell; else those of the sheet itself.
  double pixels = 0;
  double metres = 0;
  for (const Graph::Item& edge : graph.edges) {
    metres += positive_or(edge["metres"], 0);
    pixels += positive_or(edge["metres"], 0) > 0 ? edge.length : 0;
  }
  const double scale = pixels > 0 ? metres / pixels : 0.001 / result.sheet.scale.mm;
  std::string text =
      "[TITLE]\nRead from a drawing by Linewise. Elevations, demands and sources are still to be given.\n\n"
      "[JUNCTIONS]\n;ID Elevation Demand\n";
  for (const Graph::Item& node : graph.nodes) text += fmt::format("{} 0 0\n", node.id);
  text += "\n[PIPES]\n;ID Node1 Node2 Length Diameter Roughness\n";
  for (const Graph::Item& edge : graph.edges) {
    if (edge.from == edge.to) continue;
    text += fmt::format("{} {} {} {:.2f} {:g} {:g}{}\n", edge.name(), edge.from, edge.to,
                        std::max(0.01, positive_or(edge["metres"], edge.length * scale)),
                        positive_or(edge["diameter"], kUsualDiameter), kUsualRoughness,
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
  for (const Graph::Item& node : graph.nodes)
    text += fmt::format("{} {:.2f} {:.2f}\n", node.id, node.place.x * scale,
                        (result.sheet.ink.height() - node.place.y) * scale);
  sink(text + "\n[END]\n");
}

}  // namespace linewise
