#pragma once

#include "engine/program/program.hpp"

namespace linewise {

/// One condition as its author wrote it. It has a pattern, a definition, or tests.
struct Demand {
  std::string text;
  Span place;
  const Pattern* pattern = nullptr;
  const Definition* definition = nullptr;
  std::vector<const Expression*> tests;  ///< Several if it calls a function that joins them with `and`.
};

/// A clause's conditions in the order in which they were written, less those that the compiler added.
std::vector<Demand> outline_of(const Program& program, const Clause& clause);

}  // namespace linewise
