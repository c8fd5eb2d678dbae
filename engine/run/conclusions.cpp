#include "engine/run/conclusions.hpp"

#include <utility>

namespace linewise {

void Conclusions::add(MatchId firing, std::vector<Conclusion> conclusions) {
  dependents_.resize(board_.fact_count());
  for (const FactId premise : matcher_.match(firing).premises) dependents_[premise].push_back(firing);
  if (of_firing_.size() <= firing) of_firing_.resize(firing + 1);
  of_firing_[firing] = {all_.size(), all_.size() + conclusions.size()};
  for (Conclusion& conclusion : conclusions) {
    conclusion.reason = firing;
    all_.push_back(std::move(conclusion));
  }
  for (Id id = of_firing_[firing].first; id < all_.size(); ++id) offer(id);
  settle();
}

void Conclusions::retract(MatchId firing, const std::vector<FactId>& defeated_by) {
  undo(firing, defeated_by);
  cascade();
  settle();
}

void Conclusions::hold_back(Id id, FactId by) {
  all_[id].yields_to = by;
  held_back_[by].push_back(id);
}

void Conclusions::offer(Id id) {
  Conclusion& conclusion = all_[id];
  if (!alive(id)) return;
  if (conclusion.subject != kNoId) {
    if (const FactId earlier = board_.find(conclusion.subject, {&conclusion.mode, 1}); earlier != kNoId) {
      hold_back(id, earlier);
      return;
    }
  }
  std::vector<Id> rivals;
  for (const ElementId part : conclusion.claims) {
    const auto rival = claimant_.find(part);
    if (rival == claimant_.end()) continue;
    if (all_[rival->second].confidence >= conclusion.confidence) {
      hold_back(id, all_[rival->second].fact);
      return;
    }
    rivals.push_back(rival->second);
  }
  post(id);
  for (const Id rival : rivals) {
    if (all_[rival].fact == kNoId) continue;
    withdraw(rival);
    hold_back(rival, conclusion.fact);
  }
  for (const ElementId part : conclusion.claims) claimant_[part] = id;
  cascade();
}

void Conclusions::post(Id id) {
  Conclusion& conclusion = all_[id];
  ElementId element = conclusion.subject;
  if (element == kNoId) {
    element = board_.add_element(conclusion.shape);
    for (const ElementId part : conclusion.parts) board_.links().add(element, part, Link::Part);
  }
  conclusion.yields_to = kNoId;
  conclusion.fact =
      board_.post({element, conclusion.mode, conclusion.attributes, conclusion.confidence, conclusion.reason});
  matcher_.posted(conclusion.fact);
}

void Conclusions::undo(MatchId firing, const std::vector<FactId>& defeated_by) {
  if (matcher_.match(firing).state != Match::State::Fired) return;
  matcher_.retract(firing, defeated_by);
  retracted_(firing);
  for (Id id = of_firing_[firing].first; id < of_firing_[firing].second; ++id) {
    all_[id].yields_to = kNoId;
    if (all_[id].fact != kNoId) withdraw(id);
  }
}

void Conclusions::withdraw(Id id) {
  const FactId fact = std::exchange(all_[id].fact, kNoId);
  board_.withdraw(fact);
  matcher_.withdrawn(fact);
  for (const ElementId part : all_[id].claims) claimant_.erase(part);
  if (fact < dependents_.size()) {
    const std::vector<MatchId> resting = std::exchange(dependents_[fact], {});
    doomed_.insert(doomed_.end(), resting.begin(), resting.end());
  }
  if (const auto node = held_back_.extract(fact); !node.empty()) {
    hopeful_.insert(hopeful_.end(), node.mapped().begin(), node.mapped().end());
  }
}

void Conclusions::cascade() {
  while (!doomed_.empty()) {
    const MatchId firing = doomed_.back();
    doomed_.pop_back();
    undo(firing, {});
  }
}

// Only once the cascade is over, so that a mark which rested on the very fact it was waiting behind is gone too.
void Conclusions::settle() {
  while (!hopeful_.empty()) {
    std::vector<Id> batch = std::exchange(hopeful_, {});
    std::sort(batch.begin(), batch.end(),
              [&](Id a, Id b) { return std::pair(-all_[a].confidence, a) < std::pair(-all_[b].confidence, b); });
    for (const Id id : batch) offer(id);
  }
}

}  // namespace linewise
