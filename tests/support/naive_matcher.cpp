#include "tests/support/naive_matcher.hpp"

namespace linewise::test {
namespace {

using Role = Pattern::Role;

struct Naive {
  const Clause& clause;
  uint32_t id;
  const Blackboard& board;
  Evaluator evaluator;
  MatchId excused;
  Frame frame = Frame(clause.variables.size());
  std::map<Slot, uint32_t> items{};
  std::vector<Match> found{};

  std::vector<FactId> facts(const Pattern& pattern, ElementId element) const {
    std::vector<FactId> all;
    for (const ModeChoice& choice : pattern.modes) all.push_back(board.find(element, choice));
    return all;
  }

  bool hold(const std::vector<Expression>& tests) {
    return std::all_of(tests.begin(), tests.end(),
                       [&](const Expression& test) { return evaluator.holds(test, frame); });
  }

  /// Calls `visit` with each element that fits the pattern, while it stands in the frame.
  template <class Visit>
  void each(const Pattern& pattern, const Visit& visit) {
    for (ElementId element = 0; element < board.element_count(); ++element) {
      if (board.find(element, pattern.modes.front()) == kNoId) continue;
      const std::vector<FactId> own = facts(pattern, element);
      frame[pattern.slot] = Value::Element{element};
      const bool repeated = std::any_of(pattern.differs_from.begin(), pattern.differs_from.end(),
                                        [&](Slot other) { return frame[other] == frame[pattern.slot]; });
      if (std::count(own.begin(), own.end(), kNoId) == 0 && !repeated && hold(pattern.tests)) visit(own);
    }
    frame[pattern.slot] = {};
  }

  void fill(Slot slot) {
    if (slot == frame.size()) {
      finish();
      return;
    }
    for (const Pattern& pattern : clause.patterns) {
      if (pattern.role == Role::Bound && pattern.slot == slot) {
        each(pattern, [&](const auto&) { fill(slot + 1); });
        return;
      }
      if (pattern.role != Role::Collect || pattern.result != slot) continue;
      Value::List yields;
      each(pattern, [&](const auto&) { yields.push_back(evaluator.evaluate(pattern.yield, frame)); });
      frame[slot] = yields;
    }
    for (const Definition& definition : clause.definitions) {
      if (definition.slot != slot) continue;
      const Value value = frame[slot] = evaluator.evaluate(definition.value, frame);
      if (!definition.each) break;
      for (uint32_t i = 0; !value.none() && i < value.list().size(); ++i) {
        frame[slot] = value.list()[i];
        items[slot] = i;
        fill(slot + 1);
      }
      return;
    }
    fill(slot + 1);
  }

  void finish() {
    if (!hold(clause.tests)) return;
    Match match{id};
    std::vector<uint32_t> gathered;
    for (const Pattern& pattern : clause.patterns) {
      if (pattern.role == Role::Bound) {
        for (const FactId fact : facts(pattern, frame[pattern.slot].element())) match.key.push_back(fact);
        continue;
      }
      if (pattern.role == Role::Collect) gathered.push_back(kNoId);
      bool any = false;
      each(pattern, [&](const std::vector<FactId>& own) {
        const auto is_excused = [&](FactId fact) { return excused != kNoId && board.fact(fact).reason == excused; };
        any = any || pattern.role != Role::Absent || std::none_of(own.begin(), own.end(), is_excused);
        if (pattern.role == Role::Collect) gathered.insert(gathered.end(), own.begin(), own.end());
      });
      if ((pattern.role == Role::Absent && any) || (pattern.role == Role::Present && !any)) return;
    }
    match.premises = match.key;
    match.bound = static_cast<uint32_t>(match.key.size());
    std::sort(match.premises.rbegin(), match.premises.rend());
    for (const auto& item : items) match.key.push_back(item.second);
    match.key.insert(match.key.end(), gathered.begin(), gathered.end());
    match.frame = frame;
    found.push_back(std::move(match));
  }
};

}  // namespace

std::vector<Match> naive_matches(const Program& program, uint32_t clause, Scene& scene, MatchId excused) {
  Naive naive{program.clauses[clause], clause, scene.board, Evaluator(scene), excused};
  naive.fill(0);
  return std::move(naive.found);
}

}  // namespace linewise::test
