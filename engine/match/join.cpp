#include "engine/match/join.hpp"

namespace linewise {

using Role = Pattern::Role;

void Join::search(Seed seed) {
  clause_ = &program_.clauses[seed.clause];
  seed_ = seed;
  origin_ = {seed.clause};
  frame_.assign(clause_->variables.size(), {});
  items_.assign(clause_->definitions.size(), 0);
  witnesses_.assign(clause_->patterns.size(), kNoId);
  const Plan& plan = seed.pattern == kNoId ? clause_->whole : clause_->seeded[seed.pattern];
  if (seed.pattern != kNoId) {
    const Pattern& pattern = clause_->patterns[seed.pattern];
    if (!admits(pattern, seed.element)) return;
    frame_[pattern.slot] = Value::Element{seed.element};
    witnesses_[seed.pattern] = seed.element;
    if (pattern.role == Role::Bound) origin_ = seed;
  }
  advance(plan.data(), plan.data() + plan.size());
}

bool Join::unopposed(const Match& match) {
  clause_ = &program_.clauses[match.clause];
  origin_ = seed_of(match);
  frame_ = match.frame;
  return std::all_of(clause_->whole.begin(), clause_->whole.end(), [&](const Step& step) {
    return step.kind != Step::Kind::Quantify || clause_->patterns[step.index].role != Role::Absent || quantify(step);
  });
}

Seed Join::seed_of(const Match& match) const {
  Seed seed{match.clause};
  const std::vector<Pattern>& patterns = program_.clauses[match.clause].patterns;
  for (uint32_t i = 0; i < patterns.size(); ++i) {
    if (patterns[i].role != Role::Bound) continue;
    // The newest element tends to be in the fewest matches.
    const ElementId element = match.frame[patterns[i].slot].element();
    if (seed.pattern == kNoId || element > seed.element) seed = {match.clause, i, element};
  }
  return seed;
}

void Join::advance(const Step* step, const Step* end) {
  for (; step != end; ++step) {
    switch (step->kind) {
      case Step::Kind::Bind: bind(step, end); return;
      case Step::Kind::Define: define(step, end); return;
      case Step::Kind::Test:
        if (!evaluator_.holds(clause_->tests[step->index], frame_)) return;
        break;
      case Step::Kind::SeedPasses:
        if (!evaluator_.holds(clause_->patterns[seed_.pattern].tests[step->index], frame_)) return;
        break;
      case Step::Kind::Quantify:
        if (!quantify(*step)) return;
        break;
    }
  }
  finish();
}

void Join::bind(const Step* step, const Step* end) {
  const Pattern& pattern = clause_->patterns[step->index];
  const Seed outer = origin_;
  for (const ElementId element : candidates(step->lookup)) {
    if (!admits(pattern, element)) continue;
    frame_[pattern.slot] = Value::Element{element};
    if (outer.pattern == kNoId) origin_ = {outer.clause, step->index, element};
    if (all_differ(pattern)) advance(step + 1, end);
  }
  frame_[pattern.slot] = {};
  origin_ = outer;
}

void Join::define(const Step* step, const Step* end) {
  const Definition& definition = clause_->definitions[step->index];
  const Value value = evaluator_.evaluate(definition.value, frame_);
  if (!definition.each) {
    frame_[definition.slot] = value;
    advance(step + 1, end);
    return;
  }
  for (uint32_t i = 0; !value.none() && i < value.list().size(); ++i) {
    frame_[definition.slot] = value.list()[i];
    items_[step->index] = i;
    advance(step + 1, end);
  }
}

bool Join::quantify(const Step& step) {
  const Pattern& pattern = clause_->patterns[step.index];
  ElementId witness = kNoId;
  for (const ElementId element : candidates(step.lookup)) {
    if (!admits(pattern, element)) continue;
    frame_[pattern.slot] = Value::Element{element};
    if (all_differ(pattern) && std::all_of(pattern.tests.begin(), pattern.tests.end(),
                                           [&](const Expression& test) { return evaluator_.holds(test, frame_); })) {
      witness = element;
      break;
    }
  }
  frame_[pattern.slot] = {};
  if (pattern.role == Role::Present) {
    witnesses_[step.index] = witness;
    return witness != kNoId;
  }
  if (witness != kNoId) listener_.blocked(facts_for(pattern, witness), origin_);
  return witness == kNoId;
}

void Join::finish() {
  Match match{seed_.clause, {}, {}, frame_};
  for (uint32_t i = 0; i < clause_->patterns.size(); ++i) {
    const Pattern& pattern = clause_->patterns[i];
    if (pattern.role == Role::Absent) continue;
    const bool bound = pattern.role == Role::Bound;
    const ElementId element = bound ? frame_[pattern.slot].element() : witnesses_[i];
    if (element == kNoId) continue;
    for (const ModeChoice& choice : pattern.modes) {
      match.premises.push_back(board_.find(element, choice));
      if (bound) match.key.push_back(match.premises.back());
    }
    if (!bound) match.frame[pattern.slot] = Value::Element{element};
  }
  for (size_t i = 0; i < items_.size(); ++i) {
    if (clause_->definitions[i].each) match.key.push_back(items_[i]);
  }
  std::sort(match.premises.rbegin(), match.premises.rend());
  listener_.found(std::move(match));
}

bool Join::admits(const Pattern& pattern, ElementId element) const {
  return std::all_of(pattern.modes.begin(), pattern.modes.end(),
                     [&](const ModeChoice& choice) { return board_.find(element, choice) != kNoId; });
}

bool Join::all_differ(const Pattern& pattern) const {
  return std::none_of(pattern.differs_from.begin(), pattern.differs_from.end(),
                      [&](Slot other) { return frame_[other] == frame_[pattern.slot]; });
}

std::vector<FactId> Join::facts_for(const Pattern& pattern, ElementId element) const {
  std::vector<FactId> facts;
  if (!admits(pattern, element)) return facts;
  facts.reserve(pattern.modes.size());
  for (const ModeChoice& choice : pattern.modes) facts.push_back(board_.find(element, choice));
  return facts;
}

std::vector<ElementId> Join::candidates(const Lookup& lookup) {
  std::vector<ElementId> elements;
  size_t hash = 0;
  Box window;
  for (const Expression& expression : lookup.keys) {
    const Value key = evaluator_.evaluate(expression, frame_);
    if (key.none()) return elements;
    if (lookup.kind == Lookup::Kind::Same) return {key.element()};
    if (lookup.kind == Lookup::Kind::Linked) return board_.links().neighbours(key.element());
    if (lookup.kind == Lookup::Kind::Equal) {
      hash = mix_hash(hash, key.hash());
    } else if (const ShapePointer shape = evaluator_.shape_of(key)) {
      window.add(shape->box);
    }
  }
  if (lookup.kind == Lookup::Kind::Near) {
    const Value reach = lookup.reach ? evaluator_.evaluate(*lookup.reach, frame_) : Value(0.0);
    if (reach.none() || window.empty()) return elements;
    window = window.grown(std::max(0.0, reach.number()) + 1e-6);
  }
  const auto take = [&](std::span<const FactId> facts) {
    for (const FactId id : facts) {
      if (const Fact& fact = board_.fact(id); fact.standing) elements.push_back(fact.element);
    }
  };
  for (const ModeId mode : lookup.modes) {
    switch (lookup.kind) {
      case Lookup::Kind::Equal: take(board_.hashed(mode, lookup.attributes, hash)); break;
      case Lookup::Kind::Near: take(board_.near(mode, window)); break;
      default: take(board_.since(mode, 0));
    }
  }
  return elements;
}

}  // namespace linewise
