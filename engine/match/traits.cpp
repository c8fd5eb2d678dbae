#include "engine/match/traits.hpp"

#include "engine/builtins/builtin.hpp"

namespace linewise {
namespace {

bool reads_only(const Expression& test, Slot slot, ModeId mode) {
  if (test.op == Expression::Op::Attribute) {
    const Expression& owner = test.operands.front();
    return owner.op == Expression::Op::Variable && owner.index == slot && test.places.size() == 1 &&
           test.places.front().mode == mode;
  }
  return test.op != Expression::Op::Variable && test.op != Expression::Op::Call &&
         std::all_of(test.operands.begin(), test.operands.end(),
                     [&](auto& operand) { return reads_only(operand, slot, mode); });
}

Interest interest_of(const Clause& clause, uint32_t id, uint32_t index, ModeId mode) {
  const Pattern& pattern = clause.patterns[index];
  Interest interest{id, index, mode};
  for (const Expression& test : pattern.role == Pattern::Role::Bound ? clause.tests : pattern.tests) {
    if (reads_only(test, pattern.slot, mode)) interest.guards.push_back(&test);
  }
  return interest;
}

}  // namespace

ClauseTraits::ClauseTraits(const Clause& clause, uint32_t id) {
  for (uint32_t i = 0; i < clause.patterns.size(); ++i) {
    const Pattern& pattern = clause.patterns[i];
    negates |= pattern.role == Pattern::Role::Absent;
    collects |= pattern.role == Pattern::Role::Collect;
    has_exemplares |= pattern.role == Pattern::Role::Present;
    for (const ModeChoice& choice : pattern.modes) {
      has_stand_ins |= has_exemplares || choice.size() > 1;
      for (const ModeId mode : choice) interests.push_back(interest_of(clause, id, i, mode));
    }
  }
  for (const Action& action : clause.actions) disruptive |= action.kind >= Action::Kind::Change;
  Clause::each_expression(clause, [&](const Expression& root) {
    walk(root, [&](const Expression& expression) {
      if (expression.builtin == nullptr) return;
      reads_text |= expression.builtin->reads_text;
      costly |= expression.builtin->costly;
      concurrent &= expression.builtin->concurrent;
    });
  });
}

}  // namespace linewise
