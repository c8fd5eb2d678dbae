// A choice of elements for a clause's variables that need not satisfy it, and the questions to ask of one.
#pragma once

#include "engine/trace/replay.hpp"

namespace linewise {

struct Trying {
  const Clause* clause = nullptr;
  Frame frame;
  std::vector<bool> unknown;  ///< By slot: nothing was found for it, or for something that it needs.
  /// For each pattern for which nothing was found: where it was sought, and the element that came closest.
  struct Vacancy {
    const Pattern* pattern = nullptr;
    ShapePointer where;
    ElementId closest = kNoId;
  };
  std::vector<Vacancy> vacancies;
  double shortfall = 0;   ///< Of all its conditions together; zero if they hold.
  double remoteness = 0;  ///< From the place asked about, 0 to 1.
  bool anchored = false;  ///< One of its elements is at that place.

  double cost() const { return shortfall + remoteness; }
};

/// A frame in which everything is known.
Trying whole_trying(const Clause& clause, Frame frame);

/// Whether an expression reads nothing that is unknown, and no attribute of a mode that its element lacks.
bool is_decidable(const Expression& expression, const Trying& trying, const Blackboard& board);
/// The same for all of a quantifier's tests.
bool is_decidable(const Pattern& quantifier, const Trying& trying, const Blackboard& board);

/// The choices of mode in a pattern that an element does not meet.
std::vector<ModeChoice> lacking_modes(const Replay& replay, const Pattern& pattern, ElementId element);

/// The elements that pass a quantifier's tests, up to `most`.
std::vector<ElementId> passing(Replay& replay, const Pattern& quantifier, const Trying& trying, size_t most);

/// The look-up by which the engine finds a pattern's elements.
const Lookup& lookup_of(const Clause& clause, const Pattern& pattern);
/// The shapes that a look-up starts from; null if there are none, or they are unknown.
ShapePointer origin_of(Replay& replay, const Lookup& lookup, const Trying& trying);

/// The distance between a shape and a place that someone points at. To point into the middle of a round or closed line
/// is to point at it.
double pointing_distance(const Shape& shape, const Shape& place);

/// The standing elements with one of these modes that are nearest to a shape, nearest first. If that is `pointed` at,
/// they go by `pointing_distance`.
std::vector<ElementId> nearest_elements(Replay& replay, const ModeChoice& modes, const Shape& to, size_t most,
                                        double within = kInfinity, bool pointed = false);

}  // namespace linewise
