#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// Where bound elements can change places without changing what a clause asks or does, adds tests that let only one
/// of those arrangements match.
void break_symmetries(Clause& clause);

/// A `make` that fires for both orders of two variables, and puts both elements in the same place.
struct Double {
  const Action* action = nullptr;
  Slot first = 0;
  Slot second = 0;
};

/// Those of a clause that nothing shows to be meant, and that no claim or `no` keeps to one.
std::vector<Double> doubles_of(const Clause& clause);

}  // namespace linewise
