#include "engine/explain/proof.hpp"

#include <fmt/format.h>

#include <set>

#include "primitives/support/disjoint_sets.hpp"

namespace linewise {
namespace {

class Prover {
 public:
  explicit Prover(Replay& replay) : replay_(replay), history_(replay.history), phrases_(replay), judge_(replay) {}

  /// The firings are judged oldest first, so that the replay only goes forward.
  void judge_all(FactId root, size_t depth) {
    constexpr size_t kMostFirings = 2000;
    std::set<FiringId> needed;
    std::vector<FactId> level{root};
    for (size_t i = 0; i < depth && needed.size() < kMostFirings && !level.empty(); ++i) {
      std::vector<FactId> next;
      for (const FactId fact : level) {
        const FiringId id = history_.facts[fact].reason;
        if (id == kNoId || !needed.insert(id).second) continue;
        const History::Firing& firing = history_.firings[id];
        next.insert(next.end(), firing.premises.begin(), firing.premises.end());
        for (const FiringId tie : spanning_ties(history_, firing)) needed.insert(tie);
      }
      level = std::move(next);
    }
    for (const FiringId id : needed)
      verdicts_[id] = history_.firings[id].is_group() ? std::vector<Verdict>() : judge_.of(id);
  }

  Note fact_note(FactId id, size_t depth) {
    const History::PastFact& fact = history_.facts[id];
    Note note{Note::Kind::Fact, phrases_.fact_in_full(id), {}, {fact.element}};
    if (fact.reason == kNoId) return note;
    if (depth == 0 || !verdicts_.contains(fact.reason)) {
      note.text += fmt::format(" (ask why {} for more)", id);
    } else {
      proved_.insert(id);
      note.children.push_back(firing_note(fact.reason, depth - 1));
    }
    return note;
  }

 private:
  Note firing_note(FiringId id, size_t depth) {
    const History::Firing& firing = history_.firings[id];
    const Clause& clause = replay_.program.clauses[firing.clause];
    if (firing.is_group()) {
      Note note{Note::Kind::Rule, fmt::format("grouped at step {}", id + 1)};
      for (const FiringId tie : spanning_ties(history_, firing)) note.children.push_back(firing_note(tie, depth));
      return note;
    }
    Note note{Note::Kind::Rule, fmt::format("by {}, step {}", phrases_.rule(clause), id + 1),
              replay_.program.rules[clause.rule].span};
    std::vector<FactId> concluded;
    for (const Verdict& verdict : verdicts_.at(id)) {
      Note& line = note.children.emplace_back(verdict_note(replay_, verdict));
      for (const FactId premise : verdict.facts) {
        // A value that no rule has changed is told with the fact that it came with.
        const History::PastFact& own = history_.facts[premise];
        const auto same_origin = [&](FactId other) {
          return other < premise && history_.facts[other].reason == own.reason;
        };
        if (replay_.program.modes[own.mode].is_cell &&
            std::any_of(verdict.facts.begin(), verdict.facts.end(), same_origin))
          continue;
        line.children.push_back({Note::Kind::Detail,
                                 own.reason == kNoId ? phrases_.fact_in_full(premise) : phrases_.fact(premise),
                                 {},
                                 {own.element}});
        if (own.reason != kNoId) concluded.push_back(premise);
      }
    }
    for (const FactId premise : concluded) {
      if (!proved_.contains(premise)) note.children.push_back(fact_note(premise, depth));
    }
    return note;
  }

  Replay& replay_;
  const History& history_;
  Phrases phrases_;
  Judge judge_;
  std::map<FiringId, std::vector<Verdict>> verdicts_;
  std::set<FactId> proved_;
};

std::string constants_text(const Program& program, const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names)
    text += fmt::format("; constant {}, {}", name, place_text(program, program.constants.at(name).span));
  return text;
}

}  // namespace

std::vector<FiringId> spanning_ties(const History& history, const History::Firing& group) {
  std::map<ElementId, uint32_t> members;
  for (const FactId fact : group.gave) {
    for (const ElementId part : history.elements[history.facts[fact].element].parts)
      members.emplace(part, static_cast<uint32_t>(members.size()));
  }
  DisjointSets sets(members.size());
  std::vector<FiringId> needed;
  for (const FiringId tie : group.ties) {
    std::set<uint32_t> joined;
    for (const FactId premise : history.firings[tie].premises) {
      if (const auto member = members.find(history.facts[premise].element); member != members.end())
        joined.insert(sets.find(member->second));
    }
    for (const uint32_t other : joined) sets.join(*joined.begin(), other);
    if (joined.size() > 1) needed.push_back(tie);
  }
  if (needed.empty() && group.is_group()) needed.push_back(group.ties.front());
  return needed;
}

std::string verdict_summary(const Verdict& verdict) {
  std::string text = verdict.finding;
  for (const Measurement& measurement : verdict.measurements)
    text.append(text.empty() ? "" : "; ").append(measurement.text);
  return text;
}

Note verdict_note(const Replay& replay, const Verdict& verdict) {
  constexpr std::array kKinds{Note::Kind::Holds, Note::Kind::Fails, Note::Kind::Undecided};
  const Demand& demand = *verdict.demand;
  Note note{kKinds.at(static_cast<size_t>(verdict.outcome)), demand.text, demand.place};
  if (verdict.element != kNoId) note.elements.push_back(verdict.element);
  if (verdict.outcome != Verdict::Outcome::Fails) {
    if (const std::string summary = verdict_summary(verdict); !summary.empty())
      note.children.push_back({Note::Kind::Detail, summary});
    return note;
  }
  if (!verdict.finding.empty())
    note.children.push_back({Note::Kind::Detail, verdict.finding + constants_text(replay.program, verdict.constants)});
  for (const Measurement& measurement : verdict.measurements) {
    const Span& span = measurement.span;
    const bool elsewhere =
        demand.pattern == nullptr &&
        (span.file != demand.place.file || span.begin < demand.place.begin || span.end > demand.place.end);
    note.children.push_back({Note::Kind::Detail,
                             measurement.text + constants_text(replay.program, measurement.constants),
                             elsewhere ? std::optional(span) : std::nullopt});
  }
  return note;
}

Note prove(Replay& replay, FactId fact, size_t depth) {
  Prover prover(replay);
  prover.judge_all(fact, depth);
  Note note = prover.fact_note(fact, depth);
  const History& history = replay.history;
  const History::PastFact& own = history.facts[fact];
  const Phrases phrases(replay);
  if (own.reason == kNoId)
    note.children.push_back({Note::Kind::Detail, "given by the vectoriser or as a fact, not by a rule"});
  if (own.withdrawn != kNever) {
    note.children.insert(note.children.begin(),
                         {Note::Kind::Fails, fmt::format("it went at step {}: {}", history.events[own.withdrawn].step,
                                                         phrases.withdrawal(fact))});
  }
  std::vector<std::string> others;
  for (const FactId other : history.elements[own.element].facts) {
    if (other != fact && history.stands(other, history.end())) others.push_back(phrases.fact(other));
  }
  if (!others.empty())
    note.children.push_back({Note::Kind::Plain, fmt::format("it is also: {}", fmt::join(others, ", "))});
  return note;
}

}  // namespace linewise
