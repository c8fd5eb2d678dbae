// A renaming of the bound variables is a symmetry if the clause's fingerprint, a hash that ignores the order of
// conditions and of interchangeable operands, is the same after it. Since bound elements all differ, it is enough to
// demand for each symmetry that the first variable it moves is older than the one it moves there:
// exactly one arrangement of any set of elements passes.
#include "dsl/plan/symmetry.hpp"

#include <numeric>
#include <set>

#include "engine/builtins/builtin.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;
using Role = Pattern::Role;

size_t ordered(size_t seed, const std::vector<size_t>& parts) {
  for (const size_t part : parts) seed = mix_hash(mix_hash(seed, 0x51ED), part);
  return seed;
}

size_t unordered(size_t seed, std::vector<size_t> parts) {
  std::sort(parts.begin(), parts.end());
  return ordered(seed, parts);
}

class Fingerprint {
 public:
  /// `names[slot]` is what each bound variable is called.
  Fingerprint(const Clause& clause, const std::vector<size_t>& names) : clause_(clause), slots_(names) {
    // Slots are numbered in the order of declaration, so each definition needs only those before it.
    for (Slot slot = 0; slot < slots_.size(); ++slot) {
      for (const Definition& definition : clause.definitions) {
        if (definition.slot == slot) slots_[slot] = ordered(definition.each ? slot + 1 : 0, {of(definition.value)});
      }
      for (const Pattern& pattern : clause.patterns) {
        if (pattern.role != Role::Bound && pattern.slot == slot) slots_[slot] = 0xE1E;
        if (pattern.role == Role::Collect && pattern.result == slot) slots_[slot] = of(pattern);
      }
    }
  }

  size_t whole() const {
    std::vector<size_t> conditions = each(clause_.tests);
    for (const Pattern& pattern : clause_.patterns) conditions.push_back(of(pattern));
    std::vector<size_t> actions;
    for (const Action& action : clause_.actions) actions.push_back(of(action));
    return ordered(unordered(1, conditions), {unordered(2, actions)});
  }

 private:
  std::vector<size_t> each(const std::vector<Expression>& expressions) const {
    std::vector<size_t> hashes;
    hashes.reserve(expressions.size());
    for (const Expression& expression : expressions) hashes.push_back(of(expression));
    return hashes;
  }

  size_t of(const Expression& e) const {
    if (e.op == Op::Variable) return slots_[e.index];
    const bool local = e.op == Op::Local || e.op == Op::Map;
    size_t seed = ordered(size_t(e.op), {e.value.hash(), size_t(e.unit), local ? e.span.begin : e.index,
                                         std::hash<const Builtin*>()(e.builtin)});
    for (const AttributePlace& place : e.places) seed = ordered(seed, {place.mode, place.index});
    std::vector<size_t> operands = each(e.operands);
    for (size_t i = 0; e.builtin != nullptr && i < e.builtin->swappable.size(); ++i) {
      const auto [a, b] = e.builtin->swappable[i];
      if (operands[a] > operands[b]) std::swap(operands[a], operands[b]);
    }
    const bool commutes = e.op == Op::And || e.op == Op::Or || e.op == Op::Equal || e.op == Op::NotEqual ||
                          e.op == Op::Multiply || (e.op == Op::Add && e.type.is(Type::Kind::Quantity)) ||
                          (e.op == Op::List && e.type.is(Type::Kind::Shape));
    return commutes ? unordered(seed, operands) : ordered(seed, operands);
  }

  size_t of(const Pattern& pattern) const {
    std::vector<size_t> modes;
    modes.reserve(pattern.modes.size());
    for (const ModeChoice& choice : pattern.modes) modes.push_back(unordered(3, {choice.begin(), choice.end()}));
    std::vector<size_t> others;
    for (const Slot other : pattern.differs_from) {
      if (pattern.role != Role::Bound) others.push_back(slots_[other]);
    }
    return ordered(size_t(pattern.role), {slots_[pattern.slot], unordered(4, modes), unordered(5, others),
                                          unordered(6, each(pattern.tests)), of(pattern.yield)});
  }

  size_t of(const Action& action) const {
    return ordered(size_t(action.kind),
                   {action.mode, action.index, unordered(7, each(action.subjects)), ordered(8, each(action.attributes)),
                    action.geometry ? of(*action.geometry) : 0, unordered(9, each(action.parts)),
                    unordered(10, each(action.claims)), action.confidence ? of(*action.confidence) : 0});
  }

  const Clause& clause_;
  std::vector<size_t> slots_;
};

/// Every way to rename variables to others of the same modes; for a clause with too many, only the swaps of two.
std::vector<std::vector<Slot>> renamings(const Clause& clause) {
  constexpr size_t kMost = 720;
  std::map<std::set<ModeChoice>, std::vector<Slot>> alike;
  for (const Pattern& pattern : clause.patterns) {
    if (pattern.role == Role::Bound) alike[{pattern.modes.begin(), pattern.modes.end()}].push_back(pattern.slot);
  }
  std::vector<Slot> same(clause.variables.size());
  std::iota(same.begin(), same.end(), 0);
  std::vector<std::vector<Slot>> all{same};
  std::vector<std::vector<Slot>> swaps{same};
  for (const auto& [modes, slots] : alike) {
    for (size_t i = 1; i < slots.size(); ++i) {
      const size_t before = all.size();
      for (size_t j = 0; j < i; ++j) {
        swaps.push_back(same);
        std::swap(swaps.back()[slots[i]], swaps.back()[slots[j]]);
        for (size_t k = 0; k < before && all.size() <= kMost; ++k) {
          all.push_back(all[k]);
          std::swap(all.back()[slots[i]], all.back()[slots[j]]);
        }
      }
    }
  }
  return all.size() <= kMost ? all : swaps;
}

}  // namespace

void break_symmetries(Clause& clause) {
  const auto fingerprint = [&](const std::vector<Slot>& renaming) {
    std::vector<size_t> names;
    names.reserve(renaming.size());
    for (const Slot slot : renaming) names.push_back(mix_hash(0xB0, slot));
    return Fingerprint(clause, names).whole();
  };
  const std::vector<std::vector<Slot>> candidates = renamings(clause);
  if (candidates.size() == 1) return;
  const size_t original = fingerprint(candidates.front());
  std::set<std::pair<Slot, Slot>> older;
  for (size_t i = 1; i < candidates.size(); ++i) {
    const auto [from, to] = std::mismatch(candidates.front().begin(), candidates.front().end(), candidates[i].begin());
    if (!older.contains({*from, *to}) && fingerprint(candidates[i]) == original) older.emplace(*from, *to);
  }
  for (const auto& [first, second] : older) {
    Expression test{Op::Older, types::boolean(), clause.patterns.front().span};
    for (const Slot slot : {first, second}) {
      test.operands.push_back({Op::Variable, types::element(), test.span});
      test.operands.back().index = slot;
    }
    clause.tests.insert(clause.tests.begin(), std::move(test));
  }
}

}  // namespace linewise
