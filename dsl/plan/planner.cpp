// Planning is greedy. Whatever can be decided cheaply with the variables at hand is decided at once; then the element
// with the best look-up is bound. Costly built-ins wait until every element is bound, unless their result opens an
// index to an element that would otherwise have to be scanned for.
#include "dsl/plan/planner.hpp"

#include "dsl/plan/lookups.hpp"
#include "engine/builtins/builtin.hpp"

namespace linewise {
namespace {

using Role = Pattern::Role;

bool is_costly(const Expression& expression) {
  return (expression.builtin != nullptr && expression.builtin->costly) ||
         std::any_of(expression.operands.begin(), expression.operands.end(), is_costly);
}

class Planner {
 public:
  /// `seed` is the pattern whose element is given, if any.
  Planner(const Clause& clause, const Pattern* seed) : clause_(clause) {
    const auto add = [&](Step::Kind kind, size_t index, const Expression& e) {
      pending_.push_back({kind, static_cast<uint32_t>(index), slots_in(e), 0, is_costly(e)});
    };
    for (size_t i = 0; i < clause.tests.size(); ++i) {
      add(Step::Kind::Test, i, clause.tests[i]);
      tests_.push_back(&clause.tests[i]);
    }
    for (size_t i = 0; seed != nullptr && i < seed->tests.size(); ++i) {
      add(Step::Kind::SeedPasses, i, seed->tests[i]);
      tests_.push_back(&seed->tests[i]);
    }
    for (size_t i = 0; i < clause.definitions.size(); ++i) {
      add(Step::Kind::Define, i, clause.definitions[i].value);
      pending_.back().gives = only(clause.definitions[i].slot);
      pending_.back().costly |= clause.definitions[i].each;
    }
    // The search for what a new element defeats needs only what makes up a match's key.
    const bool threat = seed != nullptr && seed->role == Role::Absent;
    touch_ = seed != nullptr && seed->role == Role::Collect;
    for (uint32_t i = 0; i < clause.patterns.size(); ++i) {
      const Pattern& pattern = clause.patterns[i];
      if (&pattern == seed) {
        known_ = only(pattern.slot);
      } else if (pattern.role == Role::Bound) {
        unbound_.push_back(i);
      } else if (!touch_ && (!threat || pattern.role == Role::Collect)) {
        pending_.push_back(quantifier(i));
      }
    }
  }

  /// `first`, if given, is the pattern to bind first.
  Plan run(std::optional<uint32_t> first = {}) {
    take_cheap();
    if (first) bind(*first);
    if (touch_ && !unbound_.empty()) bind(*best_pattern(known_));
    while (!touch_ && (!unbound_.empty() || !pending_.empty())) {
      if (!take_costly()) bind(*best_pattern(known_));
    }
    return plan_;
  }

  int unjoined() const { return unjoined_; }

 private:
  struct Item {
    Step::Kind kind;
    uint32_t index;
    Slots needs;
    Slots gives;
    bool costly;
  };

  Item quantifier(uint32_t index) const {
    const Pattern& pattern = clause_.patterns[index];
    Item item{Step::Kind::Quantify, index, slots_in(pattern.yield) & ~only(pattern.slot), 0, is_costly(pattern.yield)};
    if (pattern.role == Role::Collect) item.gives = only(pattern.result);
    for (const Expression& test : pattern.tests) {
      item.needs |= slots_in(test) & ~only(pattern.slot);
      item.costly |= is_costly(test);
    }
    for (const Slot other : pattern.differs_from) item.needs |= only(other);
    return item;
  }

  bool ready(const Item& item) const { return (item.needs & ~known_) == 0; }

  void take(std::vector<Item>::iterator item) {
    Step step{item->kind, item->index};
    if (item->kind == Step::Kind::Quantify) {
      const Pattern& pattern = clause_.patterns[item->index];
      std::vector<const Expression*> tests;
      for (const Expression& test : pattern.tests) tests.push_back(&test);
      step.lookup = best_lookup(clause_, pattern, tests, known_);
    }
    plan_.push_back(std::move(step));
    known_ |= item->gives;
    pending_.erase(item);
  }

  void take_cheap() {
    for (;;) {
      const auto item = std::find_if(pending_.begin(), pending_.end(), [&](auto& i) { return !i.costly && ready(i); });
      if (item == pending_.end()) return;
      take(item);
    }
  }

  /// What would be known after one costly definition and the cheap ones that follow from it.
  Slots known_after(const Item& costly) const {
    Slots known = known_ | costly.gives;
    for (const Item& item : pending_) {
      if (!item.costly && (item.needs & ~known) == 0) known |= item.gives;
    }
    return known;
  }

  bool take_costly() {
    const auto item = std::find_if(pending_.begin(), pending_.end(), [&](const Item& i) {
      return ready(i) && (unbound_.empty() || (!joinable(known_) && joinable(known_after(i))));
    });
    if (item == pending_.end()) return false;
    take(item);
    take_cheap();
    return true;
  }

  Lookup lookup_for(uint32_t pattern, Slots known) const {
    return best_lookup(clause_, clause_.patterns[pattern], tests_, known);
  }

  std::vector<uint32_t>::const_iterator best_pattern(Slots known) const {
    return std::min_element(unbound_.begin(), unbound_.end(), [&](uint32_t a, uint32_t b) {
      return lookup_cost(lookup_for(a, known)) < lookup_cost(lookup_for(b, known));
    });
  }

  bool joinable(Slots known) const { return lookup_cost(lookup_for(*best_pattern(known), known)) < kUnjoinedCost; }

  void bind(uint32_t pattern) {
    plan_.push_back({Step::Kind::Bind, pattern, lookup_for(pattern, known_)});
    unjoined_ += lookup_cost(plan_.back().lookup) >= kUnjoinedCost ? 1 : 0;
    known_ |= only(clause_.patterns[pattern].slot);
    std::erase(unbound_, pattern);
    take_cheap();
  }

  const Clause& clause_;
  std::vector<const Expression*> tests_;
  std::vector<Item> pending_;  ///< Tests first, so that they go before definitions and quantifiers that are as ready.
  std::vector<uint32_t> unbound_;
  Slots known_ = 0;
  Plan plan_;
  int unjoined_ = 0;
  bool touch_ = false;  ///< The plan is an aggregate's, and stops at the first bound element.
};

}  // namespace

void plan_clause(Clause& clause) {
  Planner plain(clause, nullptr);
  clause.whole = plain.run();
  int fewest = plain.unjoined();
  for (uint32_t i = 0; i < clause.patterns.size(); ++i) {
    clause.seeded.push_back(Planner(clause, &clause.patterns[i]).run());
    if (clause.patterns[i].role != Role::Bound || fewest <= 1) continue;
    Planner from_here(clause, nullptr);
    if (Plan plan = from_here.run(i); from_here.unjoined() < fewest) {
      fewest = from_here.unjoined();
      clause.whole = std::move(plan);
    }
  }
}

}  // namespace linewise
