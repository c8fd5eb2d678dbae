#include "engine/run/conclusions.hpp"

#include <set>
#include <utility>

namespace linewise {

std::vector<Value> current_attributes(const Program& program, const Blackboard& board, FactId fact) {
  const Fact& own = board.fact(fact);
  std::vector<Value> values(board.attributes(fact).begin(), board.attributes(fact).end());
  const std::vector<ModeId>& cells = program.modes[own.mode].cells;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (const FactId cell = board.find(own.element, cells[i]); cell != kNoId)
      values[i] = board.attributes(cell).front();
  }
  return values;
}

Conclusions::FactState& Conclusions::state_of(FactId fact) {
  if (facts_.size() <= fact) facts_.resize(board_.fact_count());
  return facts_[fact];
}

void Conclusions::support(MatchId firing, std::span<const FactId> facts) {
  for (const FactId fact : facts) state_of(fact).dependents.push_back(firing);
}

void Conclusions::add(Conclusion conclusion) {
  const auto id = static_cast<Id>(all_.size());
  if (!conclusion.lasting) {
    if (of_firing_.size() <= conclusion.reason) of_firing_.resize(conclusion.reason + 1);
    auto& [first, end] = of_firing_[conclusion.reason];
    if (first == end) first = id;
    end = id + 1;
  }
  // A lasting new element that claims nothing can never be held back or taken down, so its fact says it all.
  if (conclusion.lasting && conclusion.subject == kNoId && conclusion.claims.empty() && conclusion.identity.none()) {
    announce(post(conclusion));
    return;
  }
  all_.push_back(std::move(conclusion));
  offer(id);
  settle();
}

void Conclusions::retract(MatchId firing, const FactList& defeated_by) {
  undo(firing, defeated_by);
  settle();
}

void Conclusions::announce(FactId fact) {
  matcher_.posted(fact);
  observer_.posted(fact);
  const std::vector<ModeId>& cells = program_.modes[board_.fact(fact).mode].cells;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (cells[i] == kNoId) continue;
    const Fact own = board_.fact(fact);
    const Value value = board_.attributes(fact)[i];
    announce(board_.post({own.element, cells[i], own.confidence, own.reason}, {&value, 1}));
  }
}

void Conclusions::remove(FactId fact) {
  if (!board_.fact(fact).standing) return;
  if (const auto waiting = held_back_.find(fact); waiting != held_back_.end()) {
    std::erase_if(waiting->second, [&](Id id) { return duplicate_of(all_[id]) == fact; });
  }
  withdraw(fact);
  settle();
}

void Conclusions::change(ElementId element, ModeId cell, const Value& value, MatchId reason) {
  const FactId old = board_.find(element, cell);
  if (old == kNoId || board_.attributes(old).front() == value) return;
  withdraw(old);
  announce(board_.post({element, cell, 1, reason}, {&value, 1}));
  settle();
}

std::vector<ElementId> Conclusions::claims_of(FactId fact) const {
  const Id id = fact < facts_.size() ? facts_[fact].conclusion : kNoId;
  std::vector<ElementId> held = id == kNoId ? std::vector<ElementId>() : all_[id].claims;
  std::erase_if(held, [&](ElementId part) { return !claimant_.contains(part) || claimant_.at(part) != id; });
  return held;
}

FactId Conclusions::duplicate_of(const Conclusion& conclusion) const {
  if (conclusion.subject != kNoId) return board_.find(conclusion.subject, conclusion.mode);
  const auto same = conclusion.identity.none() ? identities_.end() : identities_.find(conclusion.identity);
  return same == identities_.end() ? kNoId : same->second;
}

void Conclusions::hold_back(Id id, FactId by, ElementId contested) {
  all_[id].contested = contested;
  all_[id].yields_to = by;
  held_back_[by].push_back(id);
  observer_.held_back(all_[id]);
}

bool Conclusions::rests_on(MatchId firing, FactId fact) const {
  std::set<MatchId> seen{firing};
  for (std::vector<MatchId> open{firing}; !open.empty();) {
    const Match& match = matcher_.match(open.back());
    open.pop_back();
    for (const FactId premise : match.premises) {
      if (premise == fact) return true;
      const MatchId reason = board_.fact(premise).reason;
      const bool undoable =
          reason != kNoId && !program_.rules[program_.clauses[matcher_.match(reason).clause].rule].lasting;
      if (premise > fact && undoable && seen.insert(reason).second) open.push_back(reason);
    }
  }
  return false;
}

// A conclusion that beat what it rests on would bring itself down, so that claim is not contested.
void Conclusions::offer(Id id) {
  Conclusion& conclusion = all_[id];
  conclusion.yields_to = kNoId;
  if (!conclusion.lasting && matcher_.match(conclusion.reason).state != Match::State::Fired) return;
  if (conclusion.subject != kNoId && board_.facts_of(conclusion.subject).empty()) return;
  if (const FactId earlier = duplicate_of(conclusion); earlier != kNoId) {
    hold_back(id, earlier, kNoId);
    return;
  }
  std::vector<std::pair<Id, ElementId>> rivals;
  std::vector<ElementId> shared;
  for (const ElementId part : conclusion.claims) {
    const auto rival = claimant_.find(part);
    if (rival == claimant_.end()) continue;
    const bool given = conclusion.reason == kNoId;
    const bool rival_given = all_[rival->second].reason == kNoId;
    if ((given && rival_given) || (!conclusion.lasting && rests_on(conclusion.reason, all_[rival->second].fact))) {
      shared.push_back(part);
      continue;
    }
    if (rival_given || (!given && all_[rival->second].confidence >= conclusion.confidence)) {
      hold_back(id, all_[rival->second].fact, part);
      return;
    }
    rivals.emplace_back(rival->second, part);
  }
  conclusion.fact = post(conclusion);
  state_of(conclusion.fact).conclusion = id;
  if (!conclusion.identity.none()) identities_.emplace(conclusion.identity, conclusion.fact);
  announce(conclusion.fact);
  const FactId winner = conclusion.fact;
  for (const auto& [rival, part] : rivals) {
    if (all_[rival].fact == kNoId) continue;
    hold_back(rival, winner, part);
    take_down(rival);
  }
  // It has gone again if it was a mark on the very element that it beat.
  for (const ElementId part : conclusion.claims) {
    if (conclusion.fact != kNoId && std::find(shared.begin(), shared.end(), part) == shared.end()) claimant_[part] = id;
  }
  cascade();
}

FactId Conclusions::post(const Conclusion& conclusion) {
  ElementId element = conclusion.subject;
  if (element == kNoId) {
    element = board_.add_element(conclusion.shape);
    for (const ElementId part : conclusion.parts) board_.links().add(element, part, Link::Part);
  }
  return board_.post({element, conclusion.mode, conclusion.confidence, conclusion.reason}, conclusion.attributes);
}

void Conclusions::undo(MatchId firing, const FactList& defeated_by) {
  if (matcher_.match(firing).state != Match::State::Fired) return;
  matcher_.retract(firing, defeated_by);
  observer_.retracted(firing, defeated_by);
  undone_(firing);
  if (firing >= of_firing_.size()) return;
  for (Id id = of_firing_[firing].first; id < of_firing_[firing].second; ++id) {
    all_[id].yields_to = kNoId;
    if (all_[id].fact != kNoId) take_down(id);
  }
}

// An element that was made goes whole, with whatever marks it has been given.
void Conclusions::take_down(Id id) {
  const ElementId element = board_.fact(all_[id].fact).element;
  withdraw(all_[id].fact);
  while (all_[id].subject == kNoId && !board_.facts_of(element).empty())
    withdraw(board_.facts_of(element).front().fact);
}

void Conclusions::withdraw(FactId fact) {
  for (const MatchId firing : matcher_.freed_by(fact)) undo(firing, {fact});
  board_.withdraw(fact);
  matcher_.withdrawn(fact);
  observer_.withdrawn(fact);
  FactState state = fact < facts_.size() ? std::exchange(facts_[fact], {}) : FactState();
  if (state.conclusion != kNoId) {
    Conclusion& conclusion = all_[state.conclusion];
    conclusion.fact = kNoId;
    for (const ElementId part : conclusion.claims) {
      if (const auto held = claimant_.find(part); held != claimant_.end() && held->second == state.conclusion)
        claimant_.erase(held);
    }
    if (!conclusion.identity.none()) identities_.erase(conclusion.identity);
  }
  doomed_.insert(doomed_.end(), state.dependents.begin(), state.dependents.end());
  if (const auto node = held_back_.extract(fact); !node.empty()) {
    hopeful_.insert(hopeful_.end(), node.mapped().begin(), node.mapped().end());
  }
  for (const ModeId cell : program_.modes[board_.fact(fact).mode].cells) {
    if (const FactId own = board_.find(board_.fact(fact).element, cell); own != kNoId) withdraw(own);
  }
}

// A firing that loses an exemplar is undone even if there is another, since that one may rest on the firing itself; it
// then fires afresh. A lasting firing must not be repeated for so little, and nothing rests on it.
void Conclusions::cascade() {
  while (!doomed_.empty()) {
    const MatchId firing = doomed_.back();
    doomed_.pop_back();
    const Match& match = matcher_.match(firing);
    const bool lasting =
        match.state == Match::State::Fired && program_.rules[program_.clauses[match.clause].rule].lasting;
    if (const auto exemplares = lasting ? matcher_.other_exemplares(firing) : std::nullopt) {
      support(firing, *exemplares);
    } else {
      undo(firing, {});
    }
  }
}

// Only once the cascade is over, so that a mark which rested on the very fact it was waiting behind is gone too.
void Conclusions::settle() {
  cascade();
  while (!hopeful_.empty()) {
    std::vector<Id> batch = std::exchange(hopeful_, {});
    std::sort(batch.begin(), batch.end(),
              [&](Id a, Id b) { return std::pair(-all_[a].confidence, a) < std::pair(-all_[b].confidence, b); });
    for (const Id id : batch) offer(id);
  }
}

}  // namespace linewise
