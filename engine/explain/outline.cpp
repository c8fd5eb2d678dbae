#include "engine/explain/outline.hpp"

#include <fmt/core.h>

#include "engine/explain/expression_text.hpp"

namespace linewise {
namespace {

void add_tests(const Program& program, const Clause& clause, const std::vector<Expression>& tests,
               std::vector<Demand>& all) {
  for (const Expression& test : tests) {
    if (test.op == Expression::Op::Older || test.op == Expression::Op::Nearer) continue;
    const Span& place = test.place();
    const bool called = test.alias == Expression::Alias::PartOfFunction;
    if (all.empty() || all.back().tests.empty() || !called || all.back().place.begin != place.begin)
      all.push_back({called ? program.text_of(place) : expression_text(program, clause, test), place});
    all.back().tests.push_back(&test);
  }
}

Demand demand_of(const Program& program, const Clause& clause, const Pattern& pattern) {
  Demand demand{program.text_of(pattern.written), pattern.written, &pattern};
  if (pattern.form == Pattern::Form::Without) {
    demand.text = fmt::format("{}: {}", clause.variables[pattern.tests[0].operands[1].index], demand.text);
  } else if (pattern.form == Pattern::Form::Nearest) {
    demand.text = fmt::format("{} is the nearest", program.text_of(pattern.span));
    demand.place.begin = demand.place.end = std::max(pattern.written.end, pattern.tests.back().place().end);
    ++demand.place.end;
  } else if (pattern.form == Pattern::Form::Optional) {
    demand.text.insert(0, "optional ");
  }
  return demand;
}

}  // namespace

std::vector<Demand> outline_of(const Program& program, const Clause& clause) {
  std::vector<Demand> all;
  for (const Pattern& pattern : clause.patterns) all.push_back(demand_of(program, clause, pattern));
  for (const Definition& definition : clause.definitions)
    all.push_back({program.text_of(definition.written), definition.written, nullptr, &definition});
  add_tests(program, clause, clause.tests, all);
  std::stable_sort(all.begin(), all.end(), [](const Demand& a, const Demand& b) { return a.place.end < b.place.end; });
  return all;
}

}  // namespace linewise
