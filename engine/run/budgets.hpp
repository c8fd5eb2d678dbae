#pragma once

#include <array>

#include "engine/program/program.hpp"

namespace linewise {

/// What one run may use before it is taken for a runaway. Zero stands for the default.
struct Budgets {
  size_t firings = 0;   ///< By default 500,000, and 50 for each element at the start.
  size_t elements = 0;  ///< Made by rules. By default 250,000, and 10 for each element at the start.
  size_t tries = 0;     ///< Candidates in one search for one rule's matches. By default 200 million.

  /// With the defaults filled in.
  Budgets for_elements(size_t given) const;
  /// How many matches may be waiting or have fired.
  size_t matches() const { return 4 * std::max<size_t>(firings, 100'000); }
};

/// Remembers the latest firings, to name the rules that are going round in circles.
class RecentFirings {
 public:
  void add(uint32_t rule) { rules_[count_++ % rules_.size()] = rule; }

  /// Throws Error, at the place of the rule that has lately fired most.
  [[noreturn]] void give_up(const Program& program, const std::string& spent) const;

 private:
  std::array<uint32_t, 1024> rules_{};
  size_t count_ = 0;
};

}  // namespace linewise
