#include "engine/explain/verdicts.hpp"

#include <fmt/core.h>

namespace linewise {
namespace {

using Outcome = Verdict::Outcome;

bool mentions(const Expression& expression, Slot slot) {
  bool found = false;
  walk(expression, [&](const Expression& part) { found |= part.op == Expression::Op::Variable && part.index == slot; });
  return found;
}

Trying with(Trying trying, Slot slot, ElementId element) {
  trying.frame[slot] = Value::Element{element};
  trying.unknown[slot] = false;
  return trying;
}

}  // namespace

const std::vector<Demand>& Judge::outline(const Clause& clause) {
  const auto [entry, fresh] = outlines_.try_emplace(&clause);
  if (fresh) entry->second = outline_of(replay_.program, clause);
  return entry->second;
}

std::vector<FactId> Judge::facts_for(const Pattern& pattern, ElementId element) const {
  std::vector<FactId> facts;
  for (const ModeChoice& choice : pattern.modes) {
    if (const FactId fact = replay_.board.find(element, choice); fact != kNoId) facts.push_back(fact);
  }
  return facts;
}

std::vector<Verdict> Judge::of(const Trying& trying) {
  std::vector<Verdict> verdicts;
  for (const Demand& demand : outline(*trying.clause)) {
    if (demand.pattern == nullptr) {
      verdicts.push_back(plain(demand, trying));
    } else {
      verdicts.push_back(demand.pattern->role == Pattern::Role::Bound ? binding(demand, trying)
                                                                      : quantifier(demand, trying));
    }
  }
  return verdicts;
}

// That its `no`s held is on record, and so are its exemplars.
std::vector<Verdict> Judge::of(FiringId id) {
  const History::Firing& firing = replay_.history.firings[id];
  replay_.seek(firing.fired);
  const Trying trying = whole_trying(replay_.program.clauses[firing.clause], firing.frame);
  std::vector<Verdict> verdicts;
  for (const Demand& demand : outline(*trying.clause)) {
    const Pattern* const pattern = demand.pattern;
    if (pattern == nullptr) {
      verdicts.push_back(plain(demand, trying));
    } else if (pattern->role == Pattern::Role::Collect) {
      verdicts.push_back(quantifier(demand, trying));
    } else if (pattern->role == Pattern::Role::Absent || trying.frame[pattern->slot].none()) {
      verdicts.push_back({&demand});
    } else {
      verdicts.push_back(binding(demand, trying));
      Measurer measurer(replay_, *trying.clause);
      for (const Expression& test : pattern->tests) measurer.measure(test, trying.frame, verdicts.back().measurements);
    }
  }
  return verdicts;
}

Verdict Judge::plain(const Demand& demand, const Trying& trying) {
  Verdict verdict{&demand};
  const auto decidable = [&](const Expression* e) { return is_decidable(*e, trying, replay_.board); };
  if (const Definition* definition = demand.definition) {
    const Type& type = definition->value.type;
    if (!decidable(&definition->value)) {
      verdict.outcome = Outcome::Undecided;
    } else if (trying.unknown[definition->slot]) {
      verdict.outcome = Outcome::Fails;
      const Value list = replay_.evaluator.evaluate(definition->value, trying.frame);
      verdict.finding =
          list.none() || list.list().empty() ? "there is nothing in the list" : "nothing in the list is here";
      add_constants(replay_.program, definition->value, verdict.constants);
    } else {
      verdict.finding =
          fmt::format("{} = {}", trying.clause->variables[definition->slot],
                      phrases_.value(trying.frame[definition->slot], definition->each ? type.items.front() : type));
    }
    return verdict;
  }
  std::vector<const Expression*> failing;
  for (const Expression* test : demand.tests) {
    if (!decidable(test)) {
      verdict.outcome = Outcome::Undecided;
    } else if (!replay_.evaluator.holds(*test, trying.frame)) {
      failing.push_back(test);
    }
  }
  if (!failing.empty()) verdict.outcome = Outcome::Fails;
  Measurer measurer(replay_, *trying.clause);
  for (const Expression* test : verdict.outcome == Outcome::Holds ? demand.tests : failing)
    measurer.measure(*test, trying.frame, verdict.measurements);
  return verdict;
}

// The tests that the verdict's element would fail, in the place of the one that is missing.
void Judge::measure_failures(std::span<const Expression> tests, const Trying& trying, Slot slot, Verdict& verdict) {
  const Trying tried = with(trying, slot, verdict.element);
  Measurer measurer(replay_, *trying.clause);
  for (const Expression& test : tests) {
    if (test.op == Expression::Op::Older || !mentions(test, slot) || !is_decidable(test, tried, replay_.board))
      continue;
    if (!replay_.evaluator.holds(test, tried.frame)) measurer.measure(test, tried.frame, verdict.measurements);
  }
  verdict.frame = tried.frame;
}

Verdict Judge::binding(const Demand& demand, const Trying& trying) {
  const Pattern& pattern = *demand.pattern;
  Verdict verdict{&demand};
  if (!trying.unknown[pattern.slot]) {
    verdict.element = trying.frame[pattern.slot].element();
    verdict.facts = facts_for(pattern, verdict.element);
    verdict.lacking = lacking_modes(replay_, pattern, verdict.element);
    if (!verdict.lacking.empty()) verdict.outcome = Outcome::Fails;
    return verdict;
  }
  verdict.outcome = Outcome::Fails;
  verdict.vacant = true;
  verdict.lacking = {pattern.modes.front()};
  for (const Trying::Vacancy& vacancy : trying.vacancies) {
    if (vacancy.pattern != &pattern) continue;
    verdict.where = vacancy.where;
    verdict.element = vacancy.closest;
  }
  if (verdict.element != kNoId) measure_failures(trying.clause->tests, trying, pattern.slot, verdict);
  return verdict;
}

void Judge::find_closest(const Pattern& pattern, const Trying& trying, Verdict& verdict) {
  constexpr size_t kShown = 12;
  constexpr double kFarOff = 1.4;
  const Lookup& lookup = lookup_of(*trying.clause, pattern);
  verdict.where = origin_of(replay_, lookup, trying);
  std::vector<ElementId> elements = replay_.join.candidates(lookup, trying.frame);
  for (const ModeChoice& modes : pattern.modes) {
    std::vector<ElementId> more;
    if (verdict.where) more = nearest_elements(replay_, modes, *verdict.where, kShown);
    for (size_t i = 0; more.empty() && i < modes.size(); ++i) {
      for (const FactId fact : replay_.board.standing(modes[i])) more.push_back(replay_.board.fact(fact).element);
    }
    elements.insert(elements.end(), more.begin(),
                    more.begin() + static_cast<std::ptrdiff_t>(std::min<size_t>(more.size(), 1000)));
  }
  Measurer measurer(replay_, *trying.clause);
  double least = kInfinity;
  for (const ElementId element : elements) {
    const Trying tried = with(trying, pattern.slot, element);
    const size_t lacking = lacking_modes(replay_, pattern, element).size();
    const auto taken = [&](Slot other) { return tried.frame[other] == tried.frame[pattern.slot]; };
    if (lacking == pattern.modes.size() || std::any_of(pattern.differs_from.begin(), pattern.differs_from.end(), taken))
      continue;
    double cost = 0.8 * double(lacking);
    for (const Expression& test : pattern.tests)
      cost += is_decidable(test, tried, replay_.board) ? measurer.shortfall(test, tried.frame) : 0;
    if (cost < least) verdict.element = element;
    least = std::min(least, cost);
  }
  verdict.vacant = least > kFarOff;
  verdict.lacking = verdict.vacant ? std::vector<ModeChoice>{pattern.modes.front()}
                                   : lacking_modes(replay_, pattern, verdict.element);
  if (verdict.element != kNoId) measure_failures(pattern.tests, trying, pattern.slot, verdict);
}

Verdict Judge::quantifier(const Demand& demand, const Trying& trying) {
  const Pattern& pattern = *demand.pattern;
  Verdict verdict{&demand};
  if (!is_decidable(pattern, trying, replay_.board)) {
    verdict.outcome = Outcome::Undecided;
    return verdict;
  }
  const bool collects = pattern.role == Pattern::Role::Collect;
  const std::vector<ElementId> found = passing(replay_, pattern, trying, collects ? SIZE_MAX : 1);
  for (const ElementId element : found) {
    for (const FactId fact : facts_for(pattern, element)) verdict.facts.push_back(fact);
  }
  if (collects) {
    verdict.finding = fmt::format("found {}", found.size());
    return verdict;
  }
  if (found.empty() == (pattern.role == Pattern::Role::Present)) verdict.outcome = Outcome::Fails;
  if (found.empty()) {
    if (verdict.outcome == Outcome::Fails) find_closest(pattern, trying, verdict);
    return verdict;
  }
  verdict.element = found.front();
  verdict.frame = with(trying, pattern.slot, verdict.element).frame;
  if (pattern.form == Pattern::Form::Without || pattern.form == Pattern::Form::Nearest) return verdict;
  Measurer measurer(replay_, *trying.clause);
  if (pattern.form == Pattern::Form::All) {
    measurer.measure(pattern.tests.back().operands.front(), verdict.frame, verdict.measurements);
    return verdict;
  }
  for (const Expression& test : pattern.tests)
    measurer.measure(test, verdict.frame, pattern.role == Pattern::Role::Present, verdict.measurements);
  return verdict;
}

}  // namespace linewise
