#include "dsl/plan/cells.hpp"

#include <fmt/core.h>

namespace linewise {
namespace {

using Op = Expression::Op;

ModeId cell_for(Program& program, ModeId mode, uint32_t index) {
  program.modes[mode].cells.resize(program.modes[mode].attributes.size(), kNoId);
  if (program.modes[mode].cells[index] == kNoId) {
    const Attribute attribute = program.modes[mode].attributes[index];
    Mode cell{program.modes[mode].name + "." + attribute.name, {attribute}};
    cell.is_cell = true;
    program.modes[mode].cells[index] = static_cast<ModeId>(program.modes.size());
    program.modes.push_back(std::move(cell));
  }
  return program.modes[mode].cells[index];
}

void redirect(Expression& access, Clause& clause, const Program& program, Diagnostics& diagnostics) {
  ModeChoice modes;
  const Mode* changed = nullptr;
  for (AttributePlace& place : access.places) {
    const std::vector<ModeId>& cells = program.modes[place.mode].cells;
    if (!cells.empty() && cells[place.index] != kNoId) {
      place = {cells[place.index], 0};
      changed = &program.modes[place.mode];
    }
    modes.push_back(place.mode);
  }
  const Expression& owner = access.operands.front();
  if (changed == nullptr || owner.op == Op::Literal) return;
  const auto pattern = std::find_if(clause.patterns.begin(), clause.patterns.end(), [&](const Pattern& p) {
    return owner.op == Op::Variable && p.slot == owner.index;
  });
  const bool of_some = std::none_of(owner.type.modes.begin(), owner.type.modes.end(),
                                    [&](const ModeChoice& choice) { return choice.size() == modes.size(); });
  if (pattern == clause.patterns.end() || of_some) {
    diagnostics.error(access.span,
                      fmt::format("some rule changes {}, so it can be read only from an element that this rule "
                                  "asks for by mode, as in 'x: mode where x == ...'",
                                  changed->name));
  } else if (std::find(pattern->modes.begin(), pattern->modes.end(), modes) == pattern->modes.end()) {
    pattern->modes.push_back(std::move(modes));
  }
}

}  // namespace

void separate_cells(Program& program, Diagnostics& diagnostics) {
  for (Clause& clause : program.clauses) {
    for (Action& action : clause.actions) {
      if (action.kind == Action::Kind::Change) action.mode = cell_for(program, action.mode, action.index);
    }
  }
  const auto redirect_all = [&](Clause& clause) {
    Clause::each_expression(clause, [&](Expression& root) {
      walk(root, [&](Expression& part) {
        if (part.op == Op::Attribute) redirect(part, clause, program, diagnostics);
      });
    });
  };
  std::for_each(program.clauses.begin(), program.clauses.end(), redirect_all);
  for (RuleTest& test : program.tests) std::for_each(test.expected.begin(), test.expected.end(), redirect_all);
}

}  // namespace linewise
