#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// The network in a result. An object whose attributes `from` and `to` are elements is an edge. One with a list
/// of elements called `joins` is a net, and gives an edge between each two of those. The nodes are the objects at the
/// ends of edges, and all others of their classes.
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
    size_t number = 0;  ///< Among the edges of a net, from 1.
    bool directed = false;
    const Shape* shape = nullptr;  ///< It lasts as long as the run.

    /// No other item has it.
    std::string name() const;
    Value operator[](std::string_view name) const;
  };

  /// Throws Error if no class could be an edge.
  explicit Graph(const Result& result);

  std::vector<Item> nodes;
  std::vector<Item> edges;
};

/// Why a result with these classes can be no graph; empty if it can.
std::string why_no_graph(const std::vector<const Mode*>& classes);

void write_graphml(const Result& result, const Sink& sink);

/// An input file of EPANET 2, in litres a second and metres.
void write_epanet(const Result& result, const Sink& sink);

}  // namespace linewise
