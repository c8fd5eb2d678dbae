#include "engine/run/budgets.hpp"

#include <fmt/format.h>

#include "primitives/support/error.hpp"

namespace linewise {

Budgets Budgets::for_elements(size_t given) const {
  return {firings != 0 ? firings : 500'000 + 50 * given, elements != 0 ? elements : 250'000 + 10 * given,
          tries != 0 ? tries : 200'000'000};
}

void RecentFirings::give_up(const Program& program, const std::string& spent) const {
  constexpr size_t kMostNamed = 8;
  std::vector<std::pair<int, uint32_t>> counts(program.rules.size());
  for (uint32_t rule = 0; rule < counts.size(); ++rule) counts[rule].second = rule;
  for (size_t i = 0; i < std::min(count_, rules_.size()); ++i) --counts[rules_[i]].first;
  std::sort(counts.begin(), counts.end());
  std::vector<std::string> names;
  for (const auto& [count, rule] : counts) {
    if (count < 0 && names.size() < kMostNamed) names.push_back(program.rule_name(rule));
  }
  throw Error(fmt::format("{}: error: the rules used up their budget of {} without coming to rest; still firing: {}",
                          program.where(program.rules[counts.front().second].span), spent, fmt::join(names, ", ")));
}

}  // namespace linewise
