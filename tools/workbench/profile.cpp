#include "tools/workbench/profile.hpp"

#include <fmt/core.h>

#include <numeric>

#include "engine/explain/phrases.hpp"

namespace linewise {

std::string profile_text(const Program& program, const Engine& engine) {
  const std::vector<RuleCost>& costs = engine.costs();
  std::vector<uint32_t> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](uint32_t a, uint32_t b) { return costs[a].seconds > costs[b].seconds; });
  double total = 1e-12;
  for (const RuleCost& cost : costs) total += cost.seconds;

  std::string text = fmt::format("{:>9} {:>6} {:>11} {:>8}  rule\n", "ms", "share", "candidates", "firings");
  for (const uint32_t rule : order) {
    text +=
        fmt::format("{:9.2f} {:5.1f}% {:11} {:8}  {}\n", 1000 * costs[rule].seconds, 100 * costs[rule].seconds / total,
                    costs[rule].candidates, engine.firings()[rule], program.rule_name(rule));
  }
  std::string idle;
  for (uint32_t rule = 0; rule < costs.size(); ++rule) {
    if (engine.firings()[rule] == 0)
      idle += fmt::format("  {}  [{}]\n", program.rule_name(rule), place_text(program, program.rules[rule].span));
  }
  return text + (idle.empty() ? "every rule fired\n" : "never fired:\n") + idle;
}

}  // namespace linewise
