#include "engine/match/traits.hpp"

#include "engine/builtins/builtin.hpp"

namespace linewise {

ClauseTraits::ClauseTraits(const Clause& clause) {
  for (const Pattern& pattern : clause.patterns) {
    negates |= pattern.role == Pattern::Role::Absent;
    collects |= pattern.role == Pattern::Role::Collect;
    has_witnesses |= pattern.role == Pattern::Role::Present;
    for (const ModeChoice& choice : pattern.modes) has_stand_ins |= has_witnesses || choice.size() > 1;
  }
  for (const Action& action : clause.actions) disruptive |= action.kind >= Action::Kind::Change;
  Clause::each_expression(clause, [&](const Expression& root) {
    walk(root, [&](const Expression& expression) {
      if (expression.builtin == nullptr) return;
      costly |= expression.builtin->costly;
      concurrent &= expression.builtin->concurrent;
    });
  });
}

}  // namespace linewise
