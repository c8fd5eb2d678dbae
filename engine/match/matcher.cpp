#include "engine/match/matcher.hpp"

#include <utility>

#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

using Role = Pattern::Role;

void sort_unique(std::vector<Seed>& seeds) {
  if (seeds.size() < 2) return;
  std::sort(seeds.begin(), seeds.end());
  seeds.erase(std::unique(seeds.begin(), seeds.end()), seeds.end());
}

/// How many elements the plan that finds every match would start from.
size_t whole_cost(const Clause& clause, const Blackboard& board) {
  size_t count = 0;
  const auto first = std::find_if(clause.whole.begin(), clause.whole.end(),
                                  [](const Step& step) { return step.kind == Step::Kind::Bind; });
  if (first == clause.whole.end()) return count;
  for (const ModeId mode : first->lookup.modes) count += board.population(mode);
  return count;
}

}  // namespace

Matcher::Matcher(const Program& program, Blackboard& board, Scene& scene, std::function<void(uint32_t)> wake)
    : program_(program),
      board_(board),
      scene_(scene),
      wake_(std::move(wake)),
      evaluator_(scene),
      join_(program, board, scene),
      readers_(program.modes.size()),
      blocked_by_(program.modes.size()) {
  clauses_.reserve(program.clauses.size());
  for (uint32_t id = 0; id < program.clauses.size(); ++id) {
    const Clause& clause = program.clauses[id];
    for (const Interest& interest : clauses_.emplace_back(ClauseState{ClauseTraits(clause, id)}).traits.interests) {
      const bool blocks_lasting = clause.patterns[interest.pattern].role == Role::Absent && lasting(id);
      (blocks_lasting ? blocked_by_ : readers_)[interest.mode].push_back(&interest);
    }
    probe_.resize(std::max(probe_.size(), clause.variables.size()));
    queue({id});
  }
}

bool Matcher::concerns(const Interest& interest, ElementId element) {
  if (interest.guards.empty()) return true;
  probe_[program_.clauses[interest.clause].patterns[interest.pattern].slot] = Value::Element{element};
  return std::all_of(interest.guards.begin(), interest.guards.end(),
                     [&](const Expression* guard) { return evaluator_.holds(*guard, probe_); });
}

void Matcher::make_due(uint32_t clause) {
  if (!std::exchange(clauses_[clause].due, true)) wake_(clause);
}

void Matcher::queue(Seed seed) {
  clauses_[seed.clause].seeds.push_back(seed);
  make_due(seed.clause);
}

void Matcher::posted(FactId fact) {
  const Fact& own = board_.fact(fact);
  for (const Interest* interest : readers_[own.mode]) {
    if (!clauses_[interest->clause].due && concerns(*interest, own.element)) make_due(interest->clause);
  }
}

// Nothing rests on a lasting firing, so that it has been defeated matters only when it could fire again.
std::vector<MatchId> Matcher::freed_by(FactId fact) {
  std::vector<MatchId> freed;
  for (const Interest* interest : blocked_by_[board_.fact(fact).mode]) {
    if (clauses_[interest->clause].fired == 0) continue;
    const std::vector<MatchId> more = defeated_by({interest->clause, interest->pattern, board_.fact(fact).element});
    freed.insert(freed.end(), more.begin(), more.end());
  }
  return freed;
}

std::vector<MatchId> Matcher::defeated_by(Seed seed) {
  std::vector<MatchId> defeated;
  join_.search(seed);
  for (const Match& match : join_.findings.matches) {
    const MatchId id = matches_.find(match);
    if (id != kNoId && matches_[id].state == Match::State::Fired) defeated.push_back(id);
  }
  join_.findings.matches.clear();
  return defeated;
}

void Matcher::withdrawn(FactId fact) {
  if (fact >= watchers_.size()) return;
  for (const Seed seed : std::exchange(watchers_[fact], {})) queue(seed);
}

void Matcher::watch(FactId fact, Seed seed) {
  if (!board_.fact(fact).standing) {
    queue(seed);
    return;
  }
  if (watchers_.size() <= fact) watchers_.resize(board_.fact_count());
  std::vector<Seed>& seeds = watchers_[fact];
  if (!seeds.empty() && seeds.back() == seed) return;
  if (seeds.size() == seeds.capacity() && seeds.size() >= 16) {
    sort_unique(seeds);
    seeds.reserve(2 * seeds.size());
  }
  seeds.push_back(seed);
}

void Matcher::take_watches(Findings& findings) {
  for (const auto& [fact, seed] : findings.watches) watch(fact, seed);
  findings.watches.clear();
}

void Matcher::take_matches(Findings& findings) {
  for (Match& match : findings.matches) {
    const bool complete = !match.bookmark;
    if (!complete || matches_.find(match) == kNoId) changes_.fresh.push_back(matches_.add(std::move(match), complete));
  }
  findings.matches.clear();
  take_watches(findings);
}

void Matcher::add_new_seeds(uint32_t clause, Role role) {
  for (const Interest& interest : traits(clause).interests) {
    if (program_.clauses[clause].patterns[interest.pattern].role != role) continue;
    for (const FactId id : board_.since(interest.mode, clauses_[clause].next_fact)) {
      const Fact& fact = board_.fact(id);
      if (!fact.standing || !concerns(interest, fact.element)) continue;
      seeds_.push_back({clause, interest.pattern, fact.element, role == Role::Bound ? id : kNoId});
    }
  }
}

// A waiting match is left alone here and in find_outdated, as `confirm` looks at it again.
void Matcher::find_defeated(uint32_t clause) {
  seeds_.clear();
  add_new_seeds(clause, Role::Absent);
  sort_unique(seeds_);
  for (const Seed seed : seeds_) {
    for (const MatchId id : defeated_by(seed)) {
      changes_.defeated.emplace_back(id, FactList());
      join_.add_facts(program_.clauses[clause].patterns[seed.pattern], seed.element, changes_.defeated.back().second);
    }
  }
}

void Matcher::find_outdated(uint32_t clause) {
  seeds_.clear();
  add_new_seeds(clause, Role::Collect);
  sort_unique(seeds_);
  for (const Seed seed : seeds_) join_.search(seed);
  std::vector<Seed> touched = std::exchange(join_.findings.touched, {});
  sort_unique(touched);
  for (const Seed seed : touched) {
    clauses_[clause].seeds.push_back(seed);
    const auto fired = aggregating_.find(seed);
    if (fired == aggregating_.end()) continue;
    std::erase_if(fired->second, [&](MatchId id) { return matches_[id].state != Match::State::Fired; });
    for (const MatchId id : fired->second) {
      if (!join_.same_aggregates(matches_[id])) changes_.defeated.emplace_back(id, FactList());
    }
  }
}

const Matcher::Changes& Matcher::refresh(uint32_t clause) {
  changes_.fresh.clear();
  changes_.defeated.clear();
  ClauseState& state = clauses_[clause];
  state.due = false;
  const auto from_nothing = [](const Seed& seed) { return seed.pattern == kNoId; };
  if (state.traits.negates && state.fired > 0 && !lasting(clause)) find_defeated(clause);
  if (state.traits.collects && state.next_fact + state.fired > 0) find_outdated(clause);
  seeds_.clear();
  seeds_.swap(state.seeds);
  bool whole = std::any_of(seeds_.begin(), seeds_.end(), from_nothing);
  if (!whole) {
    if (state.traits.has_exemplares) add_new_seeds(clause, Role::Present);
    sort_unique(seeds_);
    add_new_seeds(clause, Role::Bound);
    whole = seeds_.size() > 16 && seeds_.size() > whole_cost(program_.clauses[clause], board_);
  }
  if (whole) {
    search_whole(clause);
  } else {
    for (const Seed seed : seeds_) join_.search(seed, state.traits.disruptive && !state.traits.collects);
  }
  take_matches(join_.findings);
  state.next_fact = board_.fact_count();
  return changes_;
}

// The shares do not depend on the number of threads, and their findings are taken in order.
void Matcher::search_whole(uint32_t clause) {
  constexpr size_t kShares = 16;
  const size_t worthwhile = traits(clause).reads_text ? 4 : traits(clause).costly ? 64 : 4096;
  const bool may_share = traits(clause).concurrent && whole_cost(program_.clauses[clause], board_) >= worthwhile;
  const std::vector<ElementId> outermost = may_share ? join_.outermost(clause) : std::vector<ElementId>();
  if (outermost.size() < worthwhile / 2) {
    join_.search({clause});
    return;
  }
  for (const Step& step : program_.clauses[clause].whole) {
    for (const ModeId mode : step.lookup.modes) {
      if (step.lookup.kind == Lookup::Kind::Near) board_.near(mode, {});
      if (step.lookup.kind == Lookup::Kind::Equal) board_.hashed(mode, step.lookup.attributes);
    }
  }
  std::vector<Findings> shares(kShares);
  std::atomic<size_t> tried = 0;
  parallel_blocks(kShares, 1, [&](size_t share, size_t) {
    Join join(program_, board_, scene_);
    join.limits = {join_.limits.tries / kShares * 2, join_.limits.matches / kShares * 2};
    const size_t first = outermost.size() * share / kShares;
    const size_t end = outermost.size() * (share + 1) / kShares;
    if (end > first) join.search_share(clause, std::span(outermost).subspan(first, end - first));
    shares[share] = std::move(join.findings);
    tried += join.tried;
  });
  join_.tried += tried;
  std::for_each(shares.rbegin(), shares.rend(), [&](Findings& findings) { take_matches(findings); });
}

const Matcher::Changes& Matcher::resume(MatchId id) {
  changes_.fresh.clear();
  changes_.defeated.clear();
  const Match& match = matches_[id];
  const auto& support = match.bookmark->support;
  const size_t patterns = program_.clauses[match.clause].patterns.size();
  if (all_stand(match.key) && std::all_of(support.begin(), support.begin() + static_cast<std::ptrdiff_t>(patterns),
                                          [&](const auto& facts) { return all_stand(facts); })) {
    join_.resume(match);
  } else if (traits(match.clause).has_stand_ins) {
    queue(match.bookmark->origin);
  }
  matches_.release(id);
  take_matches(join_.findings);
  return changes_;
}

bool Matcher::all_stand(std::span<const FactId> facts) const {
  return std::all_of(facts.begin(), facts.end(), [&](FactId fact) { return board_.fact(fact).standing; });
}

bool Matcher::confirm(MatchId id) {
  Match& match = matches_[id];
  ClauseState& state = clauses_[match.clause];
  const bool supported = all_stand(match.premises);
  const bool current = supported && (!state.traits.collects || join_.same_aggregates(match));
  const bool holds = current && (!state.traits.negates || join_.unopposed(match));
  take_watches(join_.findings);
  if (!holds) {
    if (!supported && state.traits.has_stand_ins) queue(join_.seed_of(match));
    matches_.unlist(id);
    matches_.release(id);
    return false;
  }
  match.state = Match::State::Fired;
  ++state.fired;
  if (!state.traits.collects) return true;
  aggregating_[{match.clause}].push_back(id);
  const std::vector<Pattern>& patterns = program_.clauses[match.clause].patterns;
  for (uint32_t i = 0; i < patterns.size(); ++i) {
    if (patterns[i].role == Role::Bound)
      aggregating_[{match.clause, i, match.frame[patterns[i].slot].element()}].push_back(id);
  }
  return true;
}

void Matcher::retract(MatchId id, const FactList& until) {
  Match& match = matches_[id];
  const bool adopted = matches_.find(match) != id;
  match.state = Match::State::Retracted;
  if (adopted) return;
  matches_.unlist(id);
  --clauses_[match.clause].fired;
  for (const FactId fact : until) watch(fact, join_.seed_of(match));
  if (until.empty() && traits(match.clause).has_stand_ins) queue(join_.seed_of(match));
}

std::optional<FactList> Matcher::other_exemplares(MatchId id) {
  const Match& match = matches_[id];
  const ClauseTraits& own = traits(match.clause);
  if (!own.has_exemplares || !all_stand(match.recency()) || (own.collects && !join_.same_aggregates(match)))
    return std::nullopt;
  return join_.exemplares(match);
}

MatchId Matcher::adopt(Match match) {
  match.state = Match::State::Fired;
  return matches_.add(std::move(match), false);
}

}  // namespace linewise
