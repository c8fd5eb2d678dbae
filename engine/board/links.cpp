#include "engine/board/links.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/range/iterator_range.hpp>

namespace linewise {
struct Links::Graph {
  struct Edge {
    Link kind = Link::Joined;
  };
  boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, boost::no_property, Edge> g;

  bool holds(ElementId element) const { return element < boost::num_vertices(g); }

  bool leads(ElementId from, ElementId to, Link kind) const {
    if (!holds(from) || !holds(to)) return false;
    const auto [begin, end] = boost::out_edges(from, g);
    return std::any_of(begin, end,
                       [&](const auto& edge) { return boost::target(edge, g) == to && g[edge].kind == kind; });
  }
};

Links::Links() : graph_(std::make_unique<Graph>()) {}
Links::~Links() = default;
Links::Links(Links&&) noexcept = default;
Links& Links::operator=(Links&&) noexcept = default;

void Links::add(ElementId from, ElementId to, Link kind) { boost::add_edge(from, to, Graph::Edge{kind}, graph_->g); }

bool Links::has(ElementId from, ElementId to, Link kind) const {
  return graph_->leads(from, to, kind) || (kind == Link::Joined && graph_->leads(to, from, kind));
}

std::vector<ElementId> Links::from(ElementId element, Link kind) const {
  std::vector<ElementId> found;
  if (!graph_->holds(element)) return found;
  for (const auto& edge : boost::make_iterator_range(boost::out_edges(element, graph_->g))) {
    if (graph_->g[edge].kind == kind) found.push_back(static_cast<ElementId>(boost::target(edge, graph_->g)));
  }
  return found;
}

void Links::add_neighbours(ElementId element, std::vector<ElementId>& found) const {
  if (!graph_->holds(element)) return;
  const auto [begin, end] = boost::adjacent_vertices(element, graph_->g);
  found.insert(found.end(), begin, end);
  for (const auto& edge : boost::make_iterator_range(boost::in_edges(element, graph_->g))) {
    found.push_back(static_cast<ElementId>(boost::source(edge, graph_->g)));
  }
}

}  // namespace linewise
