#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// The network in a result. An object whose attributes `from` and `to` are elements is an edge. The nodes are the
/// objects at the ends of edges, and all others of their classes.
struct Graph {
  struct Item {
    FactId id = 0;
    const Mode* mode = nullptr;
    std::vector<Value> attributes;
    double confidence = 1;
    Point place;
    double length = 0;  ///< In pixels.
    FactId from = kNoId;
    FactId to = kNoId;

    Value operator[](std::string_view name) const;
  };

  /// Throws Error if no class could be an edge.
  explicit Graph(const Result& result);

  std::vector<Item> nodes;
  std::vector<Item> edges;
};

void write_graphml(const Result& result, const Sink& sink);

/// An input file of EPANET 2, in litres a second and metres.
void write_epanet(const Result& result, const Sink& sink);

}  // namespace linewise
