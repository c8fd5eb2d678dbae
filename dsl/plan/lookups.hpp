#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// A set of slots, one bit each.
using Slots = uint64_t;

inline Slots only(Slot slot) { return Slots{1} << slot; }

Slots slots_in(const Expression& expression);

/// The best way to find a pattern's candidates that `tests` allow, when the slots `known` have values.
Lookup best_lookup(const Clause& clause, const Pattern& pattern, const std::vector<const Expression*>& tests,
                   Slots known);

/// Lower for a look-up that can be expected to give fewer candidates.
int lookup_cost(const Lookup& lookup);

/// The cost from which on a look-up gives the same candidates whatever has been bound.
inline constexpr int kUnjoinedCost = 10;

}  // namespace linewise
