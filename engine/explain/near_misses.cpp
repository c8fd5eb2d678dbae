// A beam search along the engine's own plans, in which a failed condition adds to a cost instead of ending the try.
//
// Each variable is offered what the plan's look-up gives, and also what that look-up would have skipped: the elements
// nearest to where it starts from, those nearest to the place asked about, and those that lack one of its modes but
// could have been given it. If none passes the variable's own tests, it may be left empty at a price, so that an
// element which is far off in every way does not hide the plain answer that there is none.
#include "engine/explain/near_misses.hpp"

#include <set>

#include "engine/explain/measurer.hpp"
#include "primitives/geometry/relations.hpp"

namespace linewise {
namespace {

constexpr size_t kBeam = 40;
constexpr size_t kCostlyBeam = 8;
constexpr size_t kChildren = 12;
constexpr size_t kMostLookedUp = 1500;
constexpr size_t kNearest = 8;

constexpr double kLackingMode = 0.8;
constexpr double kNoElement = 1.4;
constexpr double kEmptyList = 1.2;
constexpr double kQuantifierFails = 0.9;
constexpr double kUndecided = 0.05;

void keep_best(std::vector<Trying>& tries, size_t most) {
  std::stable_sort(tries.begin(), tries.end(), [](const Trying& a, const Trying& b) { return a.cost() < b.cost(); });
  if (tries.size() > most) tries.resize(most);
}

class MissSearch {
 public:
  MissSearch(Replay& replay, const Clause& clause, const Focus& focus)
      : replay_(replay), clause_(clause), focus_(focus), measurer_(replay, clause) {
    share_ = 0.9 / std::max<double>(1, double(std::count_if(clause.patterns.begin(), clause.patterns.end(),
                                                            [](auto& p) { return p.role == Pattern::Role::Bound; })));
  }

  /// Follows the plan that starts from a bound pattern, or with none the one that finds every match.
  std::vector<Trying> run(const Pattern* first, ElementId pinned) {
    Plan plan = first == nullptr ? clause_.whole : clause_.seeded[first - clause_.patterns.data()];
    if (first != nullptr) {
      plan.insert(plan.begin(), {Step::Kind::Bind,
                                 static_cast<uint32_t>(first - clause_.patterns.data()),
                                 {Lookup::Kind::Scan, first->modes.front()}});
    }
    std::vector<Trying> tries{
        {&clause_, Frame(clause_.variables.size()), std::vector<bool>(clause_.variables.size(), true)}};
    for (size_t i = 0; i < plan.size(); ++i) {
      keep_best(tries, is_costly(plan[i]) ? kCostlyBeam : kBeam);
      size_t end = i + 1;
      while (plan[i].kind == Step::Kind::Bind && end < plan.size() && is_plain(plan[end])) ++end;
      const std::span<const Step> own_tests(plan.data() + i + 1, end - i - 1);
      std::vector<Trying> next;
      for (Trying& trying : tries) {
        if (plan[i].kind == Step::Kind::Bind) {
          const bool seed = i == 0 && first != nullptr;
          bind(plan[i], seed && pinned != kNoId ? std::vector{pinned} : candidates(plan[i], trying), own_tests, !seed,
               trying, next);
        } else {
          take(plan[i], std::move(trying), next);
        }
      }
      tries = std::move(next);
      i = end - 1;
    }
    return tries;
  }

 private:
  bool is_costly(const Step& step) const {
    bool costly = false;
    const auto look = [&](const Expression& root) {
      walk(root, [&](const Expression& part) { costly |= part.builtin != nullptr && part.builtin->costly; });
    };
    if (step.kind == Step::Kind::Test) look(clause_.tests[step.index]);
    if (step.kind == Step::Kind::Define) look(clause_.definitions[step.index].value);
    return costly;
  }

  /// Whether it is cheap, and leaves one try as one.
  bool is_plain(const Step& step) const {
    return (step.kind == Step::Kind::Test ||
            (step.kind == Step::Kind::Define && !clause_.definitions[step.index].each)) &&
           !is_costly(step);
  }

  /// The pattern's modes, and those of the elements that rules mark with them.
  const std::set<ModeChoice>& kin_of(const Pattern& pattern) {
    const auto [entry, fresh] = kin_.try_emplace(&pattern, pattern.modes.begin(), pattern.modes.end());
    if (!fresh || pattern.modes.size() > 1) return entry->second;
    const ModeChoice& wanted = pattern.modes.front();
    for (const Clause& giver : replay_.program.clauses) {
      for (const Action& action : giver.actions) {
        if (action.kind != Action::Kind::Mark || std::find(wanted.begin(), wanted.end(), action.mode) == wanted.end())
          continue;
        const Type& marked = action.subjects.front().type;
        const std::vector<ModeChoice>& known = (marked.items.empty() ? marked : marked.items.front()).modes;
        if (!known.empty()) entry->second.insert(known.front());
      }
    }
    return entry->second;
  }

  /// An element cannot come to have a mode that rules only make.
  bool can_be_marked(const ModeChoice& modes) {
    const auto [entry, fresh] = markable_.try_emplace(modes, false);
    for (size_t i = 0; fresh && i < replay_.program.clauses.size(); ++i) {
      for (const Action& action : replay_.program.clauses[i].actions)
        entry->second |=
            action.kind == Action::Kind::Mark && std::find(modes.begin(), modes.end(), action.mode) != modes.end();
    }
    return entry->second;
  }

  std::vector<ElementId> candidates(const Step& step, const Trying& trying) {
    const Pattern& pattern = clause_.patterns[step.index];
    const Lookup& lookup = step.lookup;
    const bool placing = focus_.shape && !trying.anchored;
    const bool keyed = std::all_of(lookup.keys.begin(), lookup.keys.end(),
                                   [&](const Expression& key) { return is_decidable(key, trying, replay_.board); });
    std::vector<ElementId> found;
    if (keyed) found = replay_.join.candidates(lookup, trying.frame);
    if (keyed && lookup.kind == Lookup::Kind::Same && !found.empty()) return found;
    std::erase_if(found, [&](ElementId id) {
      const ShapePointer& shape = replay_.board.shape(id);
      return lacking_modes(replay_, pattern, id).size() == pattern.modes.size() ||
             (placing && shape && !focus_.reaches(shape));
    });
    if (found.size() > kMostLookedUp) keep_nearest(found);
    const ShapePointer origin = placing ? nullptr : origin_of(replay_, lookup, trying);
    const auto add = [&](const std::vector<ElementId>& more) { found.insert(found.end(), more.begin(), more.end()); };
    for (const ModeChoice& modes : kin_of(pattern)) {
      if (origin) add(nearest_elements(replay_, modes, *origin, kNearest));
      if (focus_.shape)
        add(nearest_elements(replay_, modes, *focus_.shape, kNearest, placing ? focus_.within : kInfinity, true));
      for (const ModeId mode : modes) add(unplaced(mode));
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  /// Some of a mode's elements, of those that nearness cannot pick out.
  std::vector<ElementId> unplaced(ModeId mode) const {
    constexpr size_t kLookedAt = 200;
    std::vector<ElementId> found;
    const std::span<const FactId> facts = replay_.board.since(mode, 0);
    for (const FactId id : facts.last(std::min(facts.size(), kLookedAt))) {
      const Fact& fact = replay_.board.fact(id);
      if (fact.standing && (!focus_.shape || !replay_.board.shape(fact.element))) found.push_back(fact.element);
    }
    return found;
  }

  void keep_nearest(std::vector<ElementId>& elements) const {
    const auto apart = [&](ElementId id) {
      const ShapePointer& shape = replay_.board.shape(id);
      return std::pair(shape && focus_.shape ? distance(shape->box.centre(), focus_.point) : 0, id);
    };
    std::nth_element(elements.begin(), elements.begin() + kMostLookedUp, elements.end(),
                     [&](ElementId a, ElementId b) { return apart(a) < apart(b); });
    elements.resize(kMostLookedUp);
  }

  void bind(const Step& step, const std::vector<ElementId>& elements, std::span<const Step> own_tests,
            bool may_be_vacant, const Trying& trying, std::vector<Trying>& next) {
    const Pattern& pattern = clause_.patterns[step.index];
    std::vector<Trying> children;
    bool any_passes = false;
    const auto finish = [&](Trying child) {
      const double before = child.shortfall;
      for (const Step& test : own_tests) apply(test, child);
      any_passes = any_passes || child.shortfall - before < 0.4;
      children.push_back(std::move(child));
    };
    for (const ElementId element : elements) {
      const Value own = Value::Element{element};
      const auto taken = [&](Slot other) { return trying.frame[other] == own; };
      if (std::any_of(pattern.differs_from.begin(), pattern.differs_from.end(), taken)) continue;
      const std::vector<ModeChoice> lacking = lacking_modes(replay_, pattern, element);
      if (may_be_vacant &&
          !std::all_of(lacking.begin(), lacking.end(), [&](auto& modes) { return can_be_marked(modes); }))
        continue;
      const ShapePointer& shape = replay_.board.shape(element);
      Trying child = trying;
      child.frame[pattern.slot] = own;
      child.unknown[pattern.slot] = false;
      child.shortfall += kLackingMode * double(lacking.size());
      child.remoteness += share_ * focus_.remoteness(shape);
      child.anchored = child.anchored || (shape && (!may_be_vacant || focus_.reaches(shape)));
      finish(std::move(child));
    }
    keep_best(children, kChildren);
    if (may_be_vacant && !any_passes) {
      Trying child = trying;
      child.shortfall += kNoElement;
      child.remoteness += share_ / 2;
      child.vacancies.push_back({&pattern, origin_of(replay_, step.lookup, trying),
                                 children.empty() ? kNoId : children.front().frame[pattern.slot].element()});
      finish(std::move(child));
    }
    std::move(children.begin(), children.end(), std::back_inserter(next));
  }

  /// A test, or a `let`.
  void apply(const Step& step, Trying& trying) {
    const bool defines = step.kind == Step::Kind::Define;
    const Expression& expression = defines ? clause_.definitions[step.index].value : clause_.tests[step.index];
    // Which of two interchangeable elements comes first is of no interest here.
    if (expression.op == Expression::Op::Older) return;
    if (!is_decidable(expression, trying, replay_.board)) {
      trying.shortfall += kUndecided;
    } else if (defines) {
      trying.frame[clause_.definitions[step.index].slot] = replay_.evaluator.evaluate(expression, trying.frame);
      trying.unknown[clause_.definitions[step.index].slot] = false;
    } else {
      trying.shortfall += measurer_.shortfall(expression, trying.frame);
    }
  }

  void take(const Step& step, Trying trying, std::vector<Trying>& next) {
    if (step.kind == Step::Kind::Quantify) {
      quantify(clause_.patterns[step.index], trying);
    } else {
      apply(step, trying);
    }
    const Definition* const each = step.kind == Step::Kind::Define ? &clause_.definitions[step.index] : nullptr;
    if (each == nullptr || !each->each || trying.unknown[each->slot]) {
      next.push_back(std::move(trying));
      return;
    }
    const Value list = std::exchange(trying.frame[each->slot], {});
    const size_t before = next.size();
    for (size_t i = 0; !list.none() && i < list.list().size() && next.size() < before + kMostLookedUp; ++i) {
      // Where no element ties it to the place, the item must.
      const ShapePointer place = place_of(list.list()[i]);
      if (!trying.anchored && place && !focus_.reaches(place)) continue;
      Trying& child = next.emplace_back(trying);
      child.frame[each->slot] = list.list()[i];
      child.remoteness += (trying.anchored ? 0.1 : 0.9) * focus_.remoteness(place);
      child.anchored = child.anchored || place;
    }
    if (next.size() > before) return;
    trying.unknown[each->slot] = true;
    trying.shortfall += kEmptyList;
    next.push_back(std::move(trying));
  }

  /// Of a record, its first field tells where it is.
  ShapePointer place_of(const Value& item) const {
    return replay_.evaluator.shape_of(item.is<Value::List>() && !item.list().empty() ? item.list().front() : item);
  }

  void quantify(const Pattern& pattern, Trying& trying) {
    if (!is_decidable(pattern, trying, replay_.board)) {
      trying.shortfall += kUndecided;
      return;
    }
    const bool collects = pattern.role == Pattern::Role::Collect;
    const std::vector<ElementId> found = passing(replay_, pattern, trying, collects ? SIZE_MAX : 1);
    if (!collects) {
      if (found.empty() == (pattern.role == Pattern::Role::Present)) trying.shortfall += kQuantifierFails;
      return;
    }
    Value::List yields;
    for (const ElementId element : found) {
      trying.frame[pattern.slot] = Value::Element{element};
      yields.push_back(replay_.evaluator.evaluate(pattern.yield, trying.frame));
    }
    trying.frame[pattern.slot] = {};
    trying.frame[pattern.result] = std::move(yields);
    trying.unknown[pattern.result] = false;
  }

  Replay& replay_;
  const Clause& clause_;
  const Focus& focus_;
  Measurer measurer_;
  double share_ = 0;  ///< Of the remoteness, for each bound element.
  std::map<const Pattern*, std::set<ModeChoice>> kin_;
  std::map<ModeChoice, bool> markable_;
};

}  // namespace

double Focus::remoteness(const ShapePointer& other) const {
  if (!shape || !other || other->empty()) return 0;
  const double apart = pointing_distance(*other, Shape::point(point));
  return apart / (apart + within);
}

bool Focus::reaches(const ShapePointer& other) const {
  return !shape || (other && other->box.grown(within).meets(shape->box) && pointing_distance(*other, *shape) <= within);
}

std::vector<Trying> near_misses(Replay& replay, const Clause& clause, const Focus& focus, const Pattern* pinned,
                                ElementId element) {
  MissSearch search(replay, clause, focus);
  std::vector<Trying> all = search.run(pinned, element);
  for (const Pattern& pattern : clause.patterns) {
    if (pinned != nullptr || pattern.role != Pattern::Role::Bound) continue;
    for (Trying& trying : search.run(&pattern, kNoId)) all.push_back(std::move(trying));
  }
  keep_best(all, SIZE_MAX);
  return all;
}

}  // namespace linewise
