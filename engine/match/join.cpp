#include "engine/match/join.hpp"

#include <utility>

namespace linewise {
namespace {

using Role = Pattern::Role;

const Plan& plan_for(const Clause& clause, Seed seed) {
  return seed.pattern == kNoId ? clause.whole : clause.seeded[seed.pattern];
}

}  // namespace

void Join::begin(uint32_t clause) {
  clause_ = &program_.clauses[clause];
  tries_ = 0;
  lazy_ = false;
  candidates_.clear();
  if (at_.items.size() < clause_->definitions.size()) at_.items.resize(clause_->definitions.size());
  if (at_.support.size() < clause_->patterns.size()) at_.support.resize(clause_->patterns.size());
  for (size_t i = 0; i < clause_->patterns.size(); ++i) at_.support[i].clear();
  at_.seed = at_.origin = {clause};
  at_.next = nullptr;
}

std::vector<ElementId> Join::outermost(uint32_t clause) {
  begin(clause);
  const auto first = std::find_if(clause_->whole.begin(), clause_->whole.end(),
                                  [](auto& step) { return step.kind == Step::Kind::Bind; });
  if (first == clause_->whole.end() || first->lookup.joins || first->lookup.reach) return {};
  push_candidates(first->lookup);
  return std::move(candidates_);
}

std::vector<ElementId> Join::candidates(const Lookup& lookup, const Frame& frame) {
  frame_ = frame;
  candidates_.clear();
  push_candidates(lookup);
  return std::move(candidates_);
}

void Join::search_share(uint32_t clause, std::span<const ElementId> share) {
  share_ = share;
  search({clause});
  share_ = {};
}

void Join::search(Seed seed, bool lazy) {
  const Clause& clause = program_.clauses[seed.clause];
  if (seed.pattern != kNoId && !admits(clause.patterns[seed.pattern], seed.element, seed.newest)) return;
  begin(seed.clause);
  lazy_ = lazy;
  at_.seed = seed;
  frame_.clear();
  frame_.resize(clause.variables.size());
  if (seed.pattern != kNoId) {
    const Pattern& pattern = clause.patterns[seed.pattern];
    frame_[pattern.slot] = Value::Element{seed.element};
    if (pattern.role == Role::Bound) at_.origin = {seed.clause, seed.pattern, seed.element};
    if (pattern.role == Role::Present) add_facts(pattern, seed.element, at_.support[seed.pattern]);
  }
  const Plan& plan = plan_for(clause, seed);
  end_ = plan.data() + plan.size();
  advance(plan.data());
}

void Join::resume(const Match& set_aside) {
  begin(set_aside.clause);
  at_ = *set_aside.bookmark;
  lazy_ = true;
  frame_ = set_aside.frame;
  const Plan& plan = plan_for(*clause_, at_.seed);
  end_ = plan.data() + plan.size();
  advance(at_.next);
}

bool Join::requantify(const Match& match, Role role) {
  begin(match.clause);
  at_.origin = seed_of(match);
  frame_ = match.frame;
  // The frame shows the exemplares, which the other patterns need not differ from.
  for (const Pattern& pattern : clause_->patterns) {
    if (pattern.role == Role::Present) frame_[pattern.slot] = {};
  }
  return std::all_of(clause_->whole.begin(), clause_->whole.end(), [&](const Step& step) {
    return step.kind != Step::Kind::Quantify || clause_->patterns[step.index].role != role || quantify(step);
  });
}

bool Join::unopposed(const Match& match) { return requantify(match, Role::Absent); }

bool Join::same_aggregates(const Match& match) {
  requantify(match, Role::Collect);
  std::vector<uint32_t> tail;
  for (size_t i = 0; i < clause_->patterns.size(); ++i) {
    if (clause_->patterns[i].role != Role::Collect) continue;
    tail.push_back(kNoId);
    tail.insert(tail.end(), at_.support[i].begin(), at_.support[i].end());
  }
  return std::equal(tail.begin(), tail.end(), std::find(match.key.begin(), match.key.end(), kNoId), match.key.end());
}

std::optional<FactList> Join::exemplares(const Match& match) {
  if (!requantify(match, Role::Present)) return std::nullopt;
  FactList facts;
  for (size_t i = 0; i < clause_->patterns.size(); ++i)
    facts.insert(facts.end(), at_.support[i].begin(), at_.support[i].end());
  return facts;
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

void Join::advance(const Step* step) {
  for (; step != end_; ++step) {
    switch (step->kind) {
      case Step::Kind::Bind: bind(step); return;
      case Step::Kind::Define: define(step); return;
      case Step::Kind::Test:
        if (!evaluator_.holds(clause_->tests[step->index], frame_)) return;
        break;
      case Step::Kind::SeedPasses:
        if (!evaluator_.holds(clause_->patterns[at_.seed.pattern].tests[step->index], frame_)) return;
        break;
      case Step::Kind::Quantify:
        if (!quantify(*step)) return;
        break;
    }
  }
  finish();
}

// Candidates are tried newest first, since the newest match fires first and may make the others needless. The quota
// doubles, so that a search whose every match is wanted is taken up again only a few times.
void Join::bind(const Step* step) {
  constexpr size_t kFewCandidates = 8;
  const bool resumed = std::exchange(at_.next, nullptr) == step;
  const ElementId below = resumed ? at_.below : kNoId;
  const size_t quota = resumed ? at_.quota : 1;
  if (lazy_ && !resumed && !step->lookup.joins &&
      std::any_of(step + 1, end_, [](auto& next) { return next.kind == Step::Kind::Bind; })) {
    set_aside(step, {}, quota);
    return;
  }
  const Pattern& pattern = clause_->patterns[step->index];
  const Seed outer = at_.origin;
  const size_t first = candidates_.size();
  if (outer.pattern == kNoId && !share_.empty()) {
    candidates_.insert(candidates_.end(), share_.begin(), share_.end());
  } else {
    push_candidates(step->lookup);
  }
  while (candidates_.size() > first && candidates_.back() >= below) candidates_.pop_back();
  const size_t enough = lazy_ ? findings.matches.size() + quota : SIZE_MAX;
  size_t left = candidates_.size() - first;
  while (left > 0 && (findings.matches.size() < enough || left <= kFewCandidates)) {
    const ElementId element = candidates_[first + --left];
    if (!admits(pattern, element, at_.seed.newest)) continue;
    frame_[pattern.slot] = Value::Element{element};
    if (outer.pattern == kNoId) at_.origin = {outer.clause, step->index, element};
    if (all_differ(pattern)) advance(step + 1);
  }
  frame_[pattern.slot] = {};
  at_.origin = outer;
  if (left > 0) set_aside(step, {&candidates_[first], left}, 2 * quota);
  candidates_.resize(first);
}

void Join::define(const Step* step) {
  const Definition& definition = clause_->definitions[step->index];
  const Value value = evaluator_.evaluate(definition.value, frame_);
  if (!definition.each) {
    frame_[definition.slot] = value;
    advance(step + 1);
    return;
  }
  for (uint32_t i = 0; !value.none() && i < value.list().size(); ++i) {
    if (++tries_ > limits.tries) throw TooManyTries{at_.seed.clause};
    frame_[definition.slot] = value.list()[i];
    at_.items[step->index] = i;
    advance(step + 1);
  }
}

bool Join::passes(const Pattern& pattern, ElementId element) {
  if (!admits(pattern, element)) return false;
  frame_[pattern.slot] = Value::Element{element};
  return all_differ(pattern) && std::all_of(pattern.tests.begin(), pattern.tests.end(),
                                            [&](const Expression& test) { return evaluator_.holds(test, frame_); });
}

bool Join::quantify(const Step& step) {
  const Pattern& pattern = clause_->patterns[step.index];
  const bool collects = pattern.role == Role::Collect;
  const size_t first = push_candidates(step.lookup);
  FactList& facts = at_.support[step.index];
  facts.clear();
  Value::List yields;
  for (size_t i = first; i < candidates_.size() && (collects || facts.empty()); ++i) {
    if (!passes(pattern, candidates_[i])) continue;
    add_facts(pattern, candidates_[i], facts);
    if (collects) yields.push_back(evaluator_.evaluate(pattern.yield, frame_));
  }
  candidates_.resize(first);
  frame_[pattern.slot] = {};
  if (pattern.role == Role::Present) return !facts.empty();
  for (const FactId fact : facts) findings.watches.emplace_back(fact, at_.origin);
  if (collects) frame_[pattern.result] = std::move(yields);
  return collects || facts.empty();
}

void Join::finish() {
  const std::vector<Pattern>& patterns = clause_->patterns;
  if (at_.seed.pattern != kNoId && patterns[at_.seed.pattern].role == Role::Collect) {
    findings.touched.push_back(at_.origin);
    return;
  }
  Match match{at_.seed.clause, {}, {}, 0, frame_};
  for (const Pattern& pattern : patterns) {
    if (pattern.role == Role::Bound) add_facts(pattern, frame_[pattern.slot].element(), match.key);
  }
  match.premises = match.key;
  match.bound = static_cast<uint32_t>(match.key.size());
  std::sort(match.premises.rbegin(), match.premises.rend());
  for (size_t i = 0; i < clause_->definitions.size(); ++i) {
    if (clause_->definitions[i].each) match.key.push_back(at_.items[i]);
  }
  for (size_t i = 0; i < patterns.size(); ++i) {
    const FactList& facts = at_.support[i];
    if (patterns[i].role == Role::Collect) {
      match.key.push_back(kNoId);
      match.key.insert(match.key.end(), facts.begin(), facts.end());
    } else if (patterns[i].role == Role::Present && !facts.empty()) {
      match.frame[patterns[i].slot] = Value::Element{board_.fact(facts.front()).element};
    }
    if (patterns[i].role != Role::Absent) match.premises.insert(match.premises.end(), facts.begin(), facts.end());
  }
  keep(std::move(match));
}

// Its key is what must still stand for it to be worth taking up again. Its recency is at least that of any match that
// it can lead to, apart from those with facts yet to come, which will be seeds themselves.
void Join::set_aside(const Step* step, std::span<const ElementId> untried, size_t quota) {
  Match match{at_.seed.clause, {}, {}, 0, frame_};
  for (size_t i = 0; i < clause_->patterns.size(); ++i) {
    const Pattern& pattern = clause_->patterns[i];
    if (pattern.role != Role::Bound) continue;
    if (!frame_[pattern.slot].none()) {
      add_facts(pattern, frame_[pattern.slot].element(), match.key);
      continue;
    }
    for (const ModeChoice& choice : pattern.modes) {
      FactId newest = 0;
      if (i == step->index && !untried.empty()) {
        // kNoId + 1 is zero.
        for (const ElementId element : untried) newest = std::max(newest, board_.find(element, choice) + 1);
      } else {
        for (const ModeId mode : choice) newest = std::max(newest, board_.newest(mode) + 1);
      }
      match.premises.push_back(std::min(std::max(newest, 1U) - 1, at_.seed.newest));
    }
  }
  match.premises.insert(match.premises.end(), match.key.begin(), match.key.end());
  match.bound = static_cast<uint32_t>(match.premises.size());
  std::sort(match.premises.rbegin(), match.premises.rend());
  Bookmark bookmark{at_.seed, at_.origin, step,       untried.empty() ? kNoId : untried.back() + 1,
                    quota,    at_.items,  at_.support};
  // What later steps found belongs to the candidates that have been tried.
  for (const Step* later = step; later != end_; ++later) {
    if (later->kind == Step::Kind::Quantify) bookmark.support[later->index].clear();
  }
  match.bookmark = std::make_shared<const Bookmark>(std::move(bookmark));
  keep(std::move(match));
}

void Join::keep(Match match) {
  if (findings.matches.size() >= limits.matches) throw TooManyTries{match.clause};
  findings.matches.push_back(std::move(match));
}

bool Join::all_differ(const Pattern& pattern) const {
  return std::none_of(pattern.differs_from.begin(), pattern.differs_from.end(),
                      [&](Slot other) { return frame_[other] == frame_[pattern.slot]; });
}

void Join::add_facts(const Pattern& pattern, ElementId element, FactList& facts) const {
  for (const ModeChoice& choice : pattern.modes) facts.push_back(board_.find(element, choice));
}

void Join::push_standing(FactId id) {
  if (const Fact& fact = board_.fact(id); fact.standing) candidates_.push_back(fact.element);
}

void Join::push_equal(const Lookup& lookup) {
  size_t hash = 0;
  for (const Expression& expression : lookup.keys)
    hash = mix_hash(hash, evaluator_.evaluate(expression, frame_).hash());
  const auto first = static_cast<std::ptrdiff_t>(candidates_.size());
  board_.hashed(lookup.modes.front(), lookup.attributes).each(hash, [&](ElementId id) { candidates_.push_back(id); });
  std::reverse(candidates_.begin() + first, candidates_.end());
}

void Join::push_near(const Lookup& lookup) {
  Box window;
  for (const Expression& key : lookup.keys) {
    if (const ShapePointer shape = evaluator_.shape_of(evaluator_.evaluate(key, frame_))) window.add(shape->box);
  }
  const Value reach = lookup.reach ? evaluator_.evaluate(*lookup.reach, frame_) : Value(0.0);
  if (reach.none() || window.empty()) return;
  for (const ModeId mode : lookup.modes) {
    for (const FactId id : board_.near(mode, window.grown(std::max(0.0, reach.number()) + 1e-6))) push_standing(id);
  }
}

// Candidates come in the order of their elements, so that no result depends on which look-up was chosen.
size_t Join::push_candidates(const Lookup& lookup) {
  const size_t first = candidates_.size();
  if (lookup.kind == Lookup::Kind::Equal) {
    push_equal(lookup);
  } else if (lookup.kind == Lookup::Kind::Near) {
    push_near(lookup);
  } else if (lookup.kind == Lookup::Kind::Scan) {
    for (const ModeId mode : lookup.modes) {
      for (const FactId id : board_.since(mode, 0)) push_standing(id);
    }
  } else if (const Value key = evaluator_.evaluate(lookup.keys.front(), frame_); !key.none()) {
    if (lookup.kind == Lookup::Kind::Same) candidates_.push_back(key.element());
    if (lookup.kind == Lookup::Kind::Linked) board_.links().add_neighbours(key.element(), candidates_);
  }
  const auto begin = candidates_.begin() + static_cast<std::ptrdiff_t>(first);
  if (std::adjacent_find(begin, candidates_.end(), std::greater_equal<>()) != candidates_.end()) {
    std::sort(begin, candidates_.end());
    candidates_.erase(std::unique(begin, candidates_.end()), candidates_.end());
  }
  tries_ += candidates_.size() - first;
  tried += candidates_.size() - first;
  if (tries_ > limits.tries) throw TooManyTries{at_.seed.clause};
  return first;
}

}  // namespace linewise
