#pragma once

#include <boost/graph/adjacency_list.hpp>

#include "knowledge/network/description.hpp"

namespace linewise {

struct NetworkObject : Concept {
  bool start = false;
  bool swept = true;
  bool reported = true;
};

struct NetworkRelation : Concept {
  enum class Type : uint8_t { Optional, Essential, Negative };
  Type type = Type::Optional;
  int priority = 0;
  /// A relation `at: ends` is two, with "_start" and "_end" after their names and attributes.
  std::string suffix;
  size_t order = 0;  ///< As listed.

  std::string title() const { return name.text + suffix; }
};

/// Objects, and the directed relations between them. Both are kept in the order in which they are listed.
using Network = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, NetworkObject, NetworkRelation>;

/// Priorities from this on belong to the last sweep.
inline constexpr int kSweepPriority = 1000;

/// Reports what is missing or misspelt, and leaves that out.
Network build_network(const NetworkDescription& description, Diagnostics& diagnostics);

/// The edges in their order.
std::vector<Network::edge_descriptor> relations_of(const Network& network);

/// Reports objects that no search reaches, and what cannot hold together, by the constants of the compiled program.
void check_network(const Network& network, const Program& program, Diagnostics& diagnostics);

/// In Graphviz's language.
std::string network_picture(const Network& network);

}  // namespace linewise
