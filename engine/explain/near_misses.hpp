#pragma once

#include "engine/explain/trying.hpp"

namespace linewise {

/// Where to look.
struct Focus {
  ShapePointer shape;  ///< Null for anywhere.
  double within = 0;   ///< At least one element must be this near to the shape.
  Point point;         ///< Nearer to this is better.

  /// 0 at the point, towards 1 far away.
  double remoteness(const ShapePointer& other) const;
  bool reaches(const ShapePointer& other) const;
};

/// The choices of elements that come closest to satisfying a clause on the replay's blackboard, best first. Those that
/// do satisfy it are among them. If `pinned` is given, that pattern has this element.
std::vector<Trying> near_misses(Replay& replay, const Clause& clause, const Focus& focus,
                                const Pattern* pinned = nullptr, ElementId element = kNoId);

}  // namespace linewise
