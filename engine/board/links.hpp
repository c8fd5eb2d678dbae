#pragma once

#include <memory>

#include "engine/program/value.hpp"

namespace linewise {

enum class Link : uint8_t {
  Joined,  ///< Glue and a core or stroke that meets it. It has no direction.
  Part,    ///< From a whole to one of its parts.
};

/// The graph of links between elements. An element gets its links when it is made, and keeps them.
class Links {
 public:
  Links();
  ~Links();
  Links(Links&&) noexcept;
  Links& operator=(Links&&) noexcept;

  void add(ElementId from, ElementId to, Link kind);
  bool has(ElementId from, ElementId to, Link kind) const;
  /// In the order in which they were added.
  std::vector<ElementId> from(ElementId element, Link kind) const;
  std::vector<ElementId> parts(ElementId whole) const { return from(whole, Link::Part); }
  /// Appends those linked to an element in any way.
  void add_neighbours(ElementId element, std::vector<ElementId>& found) const;

 private:
  struct Graph;
  std::unique_ptr<Graph> graph_;
};

}  // namespace linewise
