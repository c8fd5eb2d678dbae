#include "engine/match/matcher.hpp"

#include <utility>

namespace linewise {
namespace {

size_t key_hash(const Match& match) {
  size_t hash = mix_hash(0, match.clause + 1);
  for (const uint32_t part : match.key) hash = mix_hash(hash, part);
  return hash;
}

void sort_unique(std::vector<Seed>& seeds) {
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

Matcher::Matcher(const Program& program, Blackboard& board, Evaluator& evaluator, std::function<void(uint32_t)> wake)
    : program_(program),
      board_(board),
      wake_(std::move(wake)),
      join_(program, board, evaluator,
            {[this](Match match) { on_found(std::move(match)); },
             [this](const std::vector<FactId>& facts, Seed seed) { watch(facts, seed); }}),
      clauses_(program.clauses.size()),
      readers_(program.modes.size()) {
  for (uint32_t id = 0; id < program.clauses.size(); ++id) {
    for (const Pattern& pattern : program.clauses[id].patterns) {
      clauses_[id].negates |= pattern.role == Pattern::Role::Absent;
      for (const ModeChoice& choice : pattern.modes) {
        clauses_[id].has_alternatives |= pattern.role == Pattern::Role::Present || choice.size() > 1;
        for (const ModeId mode : choice) {
          if (readers_[mode].empty() || readers_[mode].back() != id) readers_[mode].push_back(id);
        }
      }
    }
    queue({id});
  }
}

void Matcher::make_due(uint32_t clause) {
  if (!std::exchange(clauses_[clause].due, true)) wake_(clause);
}

void Matcher::queue(Seed seed) {
  clauses_[seed.clause].seeds.push_back(seed);
  make_due(seed.clause);
}

void Matcher::posted(FactId fact) {
  for (const uint32_t clause : readers_[board_.fact(fact).mode]) make_due(clause);
}

void Matcher::withdrawn(FactId fact) {
  const auto node = watchers_.extract(fact);
  if (node.empty()) return;
  for (const Seed seed : node.mapped()) queue(seed);
}

void Matcher::watch(const std::vector<FactId>& facts, Seed seed) {
  for (const FactId fact : facts) {
    if (!board_.fact(fact).standing) {
      queue(seed);
    } else if (std::vector<Seed>& seeds = watchers_[fact]; seeds.empty() || seeds.back() != seed) {
      seeds.push_back(seed);
    }
  }
}

std::vector<Seed> Matcher::new_seeds(uint32_t clause, bool absent) const {
  std::vector<Seed> seeds;
  const std::vector<Pattern>& patterns = program_.clauses[clause].patterns;
  for (uint32_t i = 0; i < patterns.size(); ++i) {
    if ((patterns[i].role == Pattern::Role::Absent) != absent) continue;
    for (const ModeChoice& choice : patterns[i].modes) {
      for (const ModeId mode : choice) {
        for (const FactId id : board_.since(mode, clauses_[clause].next_fact)) {
          if (board_.fact(id).standing) seeds.push_back({clause, i, board_.fact(id).element});
        }
      }
    }
  }
  sort_unique(seeds);
  return seeds;
}

Matcher::Changes Matcher::refresh(uint32_t clause) {
  ClauseState& state = clauses_[clause];
  state.due = false;
  if (state.negates && state.fired > 0) {
    for (const Seed seed : new_seeds(clause, true)) {
      threat_ = seed;
      join_.search(seed);
    }
    threat_.reset();
  }
  std::vector<Seed> seeds = std::exchange(state.seeds, {});
  sort_unique(seeds);
  bool whole = !seeds.empty() && seeds.back().pattern == kNoId;
  if (!whole) {
    const std::vector<Seed> more = new_seeds(clause, false);
    seeds.insert(seeds.end(), more.begin(), more.end());
    whole = seeds.size() > std::max<size_t>(16, whole_cost(program_.clauses[clause], board_));
  }
  if (whole) seeds = {Seed{clause}};
  for (const Seed seed : seeds) join_.search(seed);
  state.next_fact = board_.fact_count();
  return std::exchange(changes_, {});
}

MatchId Matcher::find(const Match& match) const {
  for (auto [entry, end] = live_.equal_range(key_hash(match)); entry != end; ++entry) {
    const Match& known = matches_[entry->second];
    if (known.clause == match.clause && known.key == match.key) return entry->second;
  }
  return kNoId;
}

void Matcher::on_found(Match match) {
  const MatchId known = find(match);
  if (threat_) {
    // A waiting match is left alone: `confirm` looks at its negations again.
    if (known == kNoId || matches_[known].state != Match::State::Fired) return;
    const Pattern& pattern = program_.clauses[threat_->clause].patterns[threat_->pattern];
    changes_.defeated.emplace_back(known, join_.facts_for(pattern, threat_->element));
  } else if (known == kNoId) {
    const auto id = static_cast<MatchId>(matches_.size());
    live_.emplace(key_hash(match), id);
    matches_.push_back(std::move(match));
    changes_.fresh.push_back(id);
  }
}

bool Matcher::confirm(MatchId id) {
  Match& match = matches_[id];
  const bool supported = std::all_of(match.premises.begin(), match.premises.end(),
                                     [&](FactId fact) { return board_.fact(fact).standing; });
  if (supported && (!clauses_[match.clause].negates || join_.unopposed(match))) {
    match.state = Match::State::Fired;
    ++clauses_[match.clause].fired;
    return true;
  }
  // An opposed match has left its seed with the facts that oppose it.
  if (supported) {
    forget(id);
  } else {
    retract(id);
  }
  match.frame = Frame();
  return false;
}

void Matcher::forget(MatchId id) {
  Match& match = matches_[id];
  for (auto [entry, end] = live_.equal_range(key_hash(match)); entry != end; ++entry) {
    if (entry->second != id) continue;
    if (match.state == Match::State::Fired) --clauses_[match.clause].fired;
    live_.erase(entry);
    break;
  }
  match.state = Match::State::Retracted;
}

void Matcher::retract(MatchId id, const std::vector<FactId>& until) {
  forget(id);
  const Match& match = matches_[id];
  if (match.frame.empty() && !program_.clauses[match.clause].variables.empty()) return;
  if (!until.empty()) {
    watch(until, join_.seed_of(match));
  } else if (clauses_[match.clause].has_alternatives) {
    queue(join_.seed_of(match));
  }
}

MatchId Matcher::adopt(Match match) {
  match.state = Match::State::Fired;
  matches_.push_back(std::move(match));
  return static_cast<MatchId>(matches_.size() - 1);
}

}  // namespace linewise
