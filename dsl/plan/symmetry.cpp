// A renaming of the bound variables is a symmetry if the clause's fingerprint, a hash that ignores the order of
// conditions and of interchangeable operands, is the same after it. Since bound elements all differ, it is enough to
// demand for each symmetry that the first variable it moves is older than the one it moves there:
// exactly one arrangement of any set of elements passes.
#include "dsl/plan/symmetry.hpp"

#include <numeric>
#include <set>

#include "dsl/plan/lookups.hpp"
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

/// Whether a built-in gives the same for any order of the items of this argument.
bool ignores_order(const Builtin& builtin, size_t argument) {
  static const std::set<std::string> aggregates{"count", "sum", "min", "max", "mean", "median", "spread", "consensus"};
  // `crossing` goes along its first shape.
  return builtin.parameters[argument].type.is(Type::Kind::Shape) ? builtin.name != "crossing" || argument > 0
                                                                 : aggregates.contains(builtin.name);
}

class Fingerprint {
 public:
  /// `names[slot]` is what each bound variable is called.
  Fingerprint(const Clause& clause, const std::vector<size_t>& names)
      : clause_(clause), slots_(names), sets_(names.size()) {
    // Slots are numbered in the order of declaration, so each definition needs only those before it.
    for (Slot slot = 0; slot < slots_.size(); ++slot) {
      for (const Definition& definition : clause.definitions) {
        if (definition.slot != slot) continue;
        slots_[slot] =
            definition.each ? ordered(slot + 1, {as_set(definition.value)}) : ordered(0, {of(definition.value)});
        if (!definition.each) sets_[slot] = as_set(definition.value);
      }
      for (const Pattern& pattern : clause.patterns) {
        if (pattern.role != Role::Bound && pattern.slot == slot) slots_[slot] = 0xE1E;
        if (pattern.role == Role::Collect && pattern.result == slot) slots_[slot] = of(pattern);
      }
    }
  }

  size_t conditions() const {
    std::vector<size_t> all = each(clause_.tests);
    for (const Pattern& pattern : clause_.patterns) all.push_back(of(pattern));
    return unordered(1, all);
  }

  /// Of what a `make` makes.
  size_t place(const Action& action) const {
    return action.geometry ? as_set(*action.geometry) : sets(9, action.parts);
  }

  size_t whole() const {
    std::vector<size_t> actions;
    for (const Action& action : clause_.actions) actions.push_back(of(action));
    return ordered(conditions(), {unordered(2, actions)});
  }

 private:
  std::vector<size_t> each(const std::vector<Expression>& expressions) const {
    std::vector<size_t> hashes;
    hashes.reserve(expressions.size());
    for (const Expression& expression : expressions) hashes.push_back(of(expression));
    return hashes;
  }

  /// Of a list whose order does not matter where it stands. Anything else has its usual hash.
  size_t as_set(const Expression& e) const {
    if (e.op == Op::Variable) return sets_[e.index].value_or(slots_[e.index]);
    if (e.op == Op::List) return sets(11, e.operands);
    if (e.op == Op::Map) return ordered(12, {as_set(e.operands[0]), of(e.operands[1]), of(e.operands[2])});
    if (e.op == Op::Call && (e.builtin->name == "flat" || e.builtin->name == "collect"))
      return ordered(13, {as_set(e.operands[0])});
    return of(e);
  }

  size_t sets(size_t seed, const std::vector<Expression>& expressions) const {
    std::vector<size_t> hashes;
    hashes.reserve(expressions.size());
    for (const Expression& expression : expressions) hashes.push_back(as_set(expression));
    return unordered(seed, hashes);
  }

  size_t of(const Expression& e) const {
    if (e.op == Op::Variable) return slots_[e.index];
    const bool local = e.op == Op::Local || e.op == Op::Map;
    size_t seed = ordered(size_t(e.op), {e.value.hash(), size_t(e.unit), local ? e.span.begin : e.index,
                                         std::hash<const Builtin*>()(e.builtin)});
    for (const AttributePlace& place : e.places) seed = ordered(seed, {place.mode, place.index});
    std::vector<size_t> operands;
    for (size_t i = 0; i < e.operands.size(); ++i) {
      const bool set = e.op == Op::Call ? ignores_order(*e.builtin, i) : e.op == Op::In;
      const bool listed = e.operands[i].type.is(Type::Kind::List) && (e.op != Op::In || i == 1);
      operands.push_back(set && listed ? as_set(e.operands[i]) : of(e.operands[i]));
    }
    for (size_t i = 0; e.builtin != nullptr && i < e.builtin->swappable.size(); ++i) {
      const auto [a, b] = e.builtin->swappable[i];
      if (operands[a] > operands[b]) std::swap(operands[a], operands[b]);
    }
    const bool commutes = e.op == Op::And || e.op == Op::Or || e.op == Op::Equal || e.op == Op::NotEqual ||
                          e.op == Op::Multiply || (e.op == Op::Add && e.type.is(Type::Kind::Quantity));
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
    return ordered(size_t(action.kind), {action.mode, action.index, sets(7, action.subjects),
                                         ordered(8, each(action.attributes)), place(action), sets(9, action.parts),
                                         sets(10, action.claims), action.confidence ? of(*action.confidence) : 0});
  }

  const Clause& clause_;
  std::vector<size_t> slots_;
  std::vector<std::optional<size_t>> sets_;  ///< Of each `let`, where the order of its items does not matter.
};

Fingerprint renamed(const Clause& clause, const std::vector<Slot>& renaming) {
  std::vector<size_t> names;
  names.reserve(renaming.size());
  for (const Slot slot : renaming) names.push_back(mix_hash(0xB0, slot));
  return {clause, names};
}

/// The variables that an expression reads, also by way of a `let`.
Slots slots_behind(const Clause& clause, const Expression& expression) {
  Slots slots = slots_in(expression);
  std::for_each(clause.definitions.rbegin(), clause.definitions.rend(),
                [&](const Definition& own) { slots |= (slots & only(own.slot)) != 0 ? slots_in(own.value) : 0; });
  return slots;
}

/// Whether a `make` would stand twice, by mistake, if it fired for both orders of these variables.
bool may_double(const Clause& clause, const Action& action, Slots pair) {
  if (action.kind != Action::Kind::Make || !action.claims.empty()) return false;
  for (const Pattern& pattern : clause.patterns) {
    const ModeChoice& modes = pattern.modes.front();
    if (pattern.role == Role::Absent && std::find(modes.begin(), modes.end(), action.mode) != modes.end()) return false;
  }
  // An attribute that holds one of the two gives it a role, so both orders are meant.
  if (std::any_of(action.attributes.begin(), action.attributes.end(),
                  [&](const Expression& e) { return e.op == Op::Variable && (only(e.index) & pair) != 0; }))
    return false;
  Slots placed = action.geometry ? slots_behind(clause, *action.geometry) : 0;
  for (const Expression& part : action.parts) placed |= action.geometry ? 0 : slots_behind(clause, part);
  return (placed & pair) == pair;
}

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
  const std::vector<std::vector<Slot>> candidates = renamings(clause);
  if (candidates.size() == 1) return;
  const size_t original = renamed(clause, candidates.front()).whole();
  std::set<std::pair<Slot, Slot>> older;
  for (size_t i = 1; i < candidates.size(); ++i) {
    const auto [from, to] = std::mismatch(candidates.front().begin(), candidates.front().end(), candidates[i].begin());
    if (!older.contains({*from, *to}) && renamed(clause, candidates[i]).whole() == original) older.emplace(*from, *to);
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

std::vector<Double> doubles_of(const Clause& clause) {
  std::vector<Double> found;
  const std::vector<std::vector<Slot>> candidates = renamings(clause);
  if (candidates.size() == 1) return found;
  const Fingerprint original = renamed(clause, candidates.front());
  for (size_t i = 1; i < candidates.size() && found.empty(); ++i) {
    const auto [from, to] = std::mismatch(candidates.front().begin(), candidates.front().end(), candidates[i].begin());
    const Fingerprint other = renamed(clause, candidates[i]);
    if (other.conditions() != original.conditions()) continue;
    for (const Action& action : clause.actions) {
      if (may_double(clause, action, only(*from) | only(*to)) && other.place(action) == original.place(action))
        found.push_back({&action, *from, *to});
    }
  }
  return found;
}

}  // namespace linewise
