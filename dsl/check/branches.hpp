// The alternatives of a rule, each of which becomes a clause of its own.
#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

inline constexpr size_t kMostBranches = 64;

struct Condition {
  const Node* node = nullptr;
  bool missing = false;  ///< For an `optional`: this is the branch in which there is no such element.
};
using Branch = std::vector<Condition>;

/// The plain conjunctions that a Conditions node stands for, one for each way through its `either`s and `optional`s.
std::vector<Branch> branches_of(const Node& conditions, const Context& context);

/// Appends a copy of a clause for each combination of its constants' values to try. Returns false if that would make
/// more than kMostBranches.
bool expand_choices(const Clause& clause, std::vector<Clause>& clauses);

}  // namespace linewise
