#include "engine/run/engine.hpp"

#include <fmt/core.h>

#include <chrono>

#include "engine/board/lettering_settings.hpp"
#include "primitives/support/error.hpp"

namespace linewise {

Engine::Engine(const Program& program, Blackboard& board, const Sheet& sheet, Observer* observer)
    : program_(program),
      board_(board),
      observer_(observer != nullptr ? *observer : nobody_),
      scene_(board, sheet, program.examples.get(), &program.modes),
      evaluator_(scene_),
      agenda_(program),
      matcher_(program, board, scene_, [this](uint32_t clause) { agenda_.wake(clause); }),
      conclusions_(program, board, matcher_, observer_, [this](MatchId firing) { groups_.untie(firing); }),
      groups_(board, matcher_, conclusions_, observer_),
      firings_(program.rules.size()) {
  choose_reader(program, scene_.reader);
}

void Engine::take_in_given() {
  for (const FactId end = board_.fact_count(); next_given_ < end; ++next_given_) conclusions_.announce(next_given_);
  next_given_ = board_.fact_count();
}

void Engine::withdraw(FactId fact) {
  take_in_given();
  conclusions_.remove(fact);
  next_given_ = board_.fact_count();
}

FactId Engine::give(Conclusion conclusion) {
  take_in_given();
  if (conclusion.subject != kNoId && board_.find(conclusion.subject, conclusion.mode) != kNoId) return kNoId;
  conclusion.reason = kNoId;
  conclusion.lasting = true;
  const FactId fact = board_.fact_count();
  conclusions_.add(std::move(conclusion));
  next_given_ = board_.fact_count();
  return fact < next_given_ ? fact : kNoId;
}

void Engine::run(const Budgets& budgets) {
  take_in_given();
  const Budgets limits = budgets.for_elements(board_.element_count());
  matcher_.set_limits({limits.tries, limits.matches()});
  halted_ = false;
  defeats_.clear();
  try {
    work_until_rest(limits);
  } catch (const TooManyTries& excess) {
    const uint32_t rule = program_.clauses[excess.clause].rule;
    throw Error(fmt::format(
        "{}: error: rule '{}' has too many combinations to try (the budget is {} candidates and {} matches); tie its "
        "elements together with near(), a link or an equality",
        program_.where(program_.rules[rule].span), program_.rule_name(rule), limits.tries, limits.matches()));
  }
  next_given_ = board_.fact_count();
}

void Engine::work_until_rest(const Budgets& budgets) {
  const size_t given = board_.element_count();
  const size_t earlier_matches = matcher_.match_count();
  size_t fired = 0;
  for (auto level = agenda_.first_open(); level != agenda_.end() && !halted_;) {
    const Progress progress = costs_.empty() ? work(*level) : timed_work(*level);
    level = progress == Progress::None ? level + 1 : agenda_.first_open();
    if (progress != Progress::Fired) continue;
    if (++fired > budgets.firings) recent_.give_up(program_, fmt::format("{} firings", budgets.firings));
    if (board_.element_count() - given > budgets.elements)
      recent_.give_up(program_, fmt::format("{} new elements", budgets.elements));
    if (matcher_.match_count() > earlier_matches + budgets.matches())
      recent_.give_up(program_, fmt::format("{} matches", budgets.matches()));
  }
}

Engine::Progress Engine::timed_work(Agenda::Level& level) {
  if (level.due.empty() && level.waiting.empty()) return work(level);
  const uint32_t clause = level.due.empty() ? matcher_.match(level.waiting.front().match).clause : level.due.back();
  const size_t tried = matcher_.tried();
  const auto start = std::chrono::steady_clock::now();
  const Progress progress = work(level);
  RuleCost& cost = costs_[program_.clauses[clause].rule];
  cost.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  cost.candidates += matcher_.tried() - tried;
  return progress;
}

Engine::Progress Engine::work(Agenda::Level& level) {
  if (!level.due.empty()) {
    const uint32_t clause = level.due.back();
    level.due.pop_back();
    take(matcher_.refresh(clause));
    return Progress::Prepared;
  }
  if (!level.waiting.empty()) {
    const MatchId match = Agenda::take(level, matcher_);
    if (matcher_.match(match).bookmark) {
      take(matcher_.resume(match));
    } else if (matcher_.confirm(match)) {
      fire(match);
      return Progress::Fired;
    }
    return Progress::Prepared;
  }
  const bool regrouped =
      std::any_of(level.groups.begin(), level.groups.end(), [&](ModeId mode) { return groups_.settle(mode); });
  return regrouped ? Progress::Prepared : Progress::None;
}

void Engine::take(const Matcher::Changes& changes) {
  for (const MatchId match : changes.fresh) agenda_.add(match, matcher_);
  for (const auto& [firing, facts] : changes.defeated) {
    // "If there is none yet, make one" would otherwise undo itself for ever.
    const bool own = std::any_of(facts.begin(), facts.end(),
                                 [&, id = firing](FactId fact) { return board_.fact(fact).reason == id; });
    if (!own && !facts.empty()) count_defeat(firing, facts.back());
    if (!own) conclusions_.retract(firing, facts);
  }
}

// A rule whose conclusions lead to what it forbids would otherwise go on until the budget of firings is spent.
void Engine::count_defeat(MatchId firing, FactId by) {
  constexpr int kMostDefeats = 200;
  const Match& match = matcher_.match(firing);
  if (++defeats_[{match.clause, {match.key.begin(), match.key.end()}}] <= kMostDefeats || rule_behind(by) == kNoId)
    return;
  const uint32_t rule = program_.clauses[match.clause].rule;
  throw Error(
      fmt::format("{}: error: rule '{}' keeps undoing itself: it forbids the mode '{}', which rule '{}' gives only "
                  "while it stands; forbid "
                  "a mode of an earlier step, or make one of them 'lasting'",
                  program_.where(program_.rules[rule].span), program_.rule_name(rule),
                  program_.modes[board_.fact(by).mode].name, program_.rule_name(rule_behind(by))));
}

void Engine::fire(MatchId id) {
  const Match& match = matcher_.match(id);
  const Clause& clause = program_.clauses[match.clause];
  ++firings_[clause.rule];
  recent_.add(clause.rule);
  if (program_.rules[clause.rule].lasting) defeats_.clear();
  observer_.fired(id, match);
  effects_.clear();
  for (size_t i = 0; i < clause.actions.size(); ++i) effects_.push_back(work_out(program_, evaluator_, id, match, i));
  // A lasting firing is never undone, and a match whose facts have gone is never found again.
  const ClauseTraits& traits = matcher_.traits(match.clause);
  if (!program_.rules[clause.rule].lasting || traits.has_stand_ins || traits.collects)
    conclusions_.support(id, match.premises);
  for (Effect& effect : effects_) carry_out(effect);
}

void Engine::carry_out(Effect& effect) {
  const Action& action = *effect.action;
  Conclusion& conclusion = effect.conclusion;
  switch (action.kind) {
    case Action::Kind::Make: conclusions_.add(std::move(conclusion)); return;
    case Action::Kind::Group: groups_.tie(action.mode, conclusion.reason, std::move(effect.subjects)); return;
    case Action::Kind::Message: observer_.message(action, conclusion.attributes.front().text()); return;
    case Action::Kind::Enter: agenda_.enter(action.index); return;
    case Action::Kind::Halt: halted_ = true; return;
    default: break;
  }
  for (const ElementId subject : effect.subjects) {
    if (action.kind == Action::Kind::Mark) {
      conclusion.subject = subject;
      conclusions_.add(conclusion);
    } else if (action.kind == Action::Kind::Change) {
      conclusions_.change(subject, action.mode, conclusion.attributes.front(), conclusion.reason);
    } else if (action.kind == Action::Kind::Unmark) {
      if (const FactId fact = board_.find(subject, action.mode); fact != kNoId) conclusions_.remove(fact);
    } else {
      while (!board_.facts_of(subject).empty()) conclusions_.remove(board_.facts_of(subject).front().fact);
    }
  }
}

bool Engine::reads_text() const {
  for (uint32_t clause = 0; clause < program_.clauses.size(); ++clause) {
    if (matcher_.traits(clause).reads_text) return true;
  }
  return false;
}

uint32_t Engine::rule_behind(FactId fact) const {
  const MatchId reason = board_.fact(fact).reason;
  return reason == kNoId ? kNoId : program_.clauses[matcher_.match(reason).clause].rule;
}

std::optional<Justification> Engine::justification(FactId fact) const {
  const MatchId reason = board_.fact(fact).reason;
  if (reason == kNoId) return std::nullopt;
  const Match& match = matcher_.match(reason);
  const Clause& clause = program_.clauses[match.clause];
  Justification why{clause.rule, {}, {match.premises.begin(), match.premises.end()}};
  for (size_t slot = 0; slot < match.frame.size(); ++slot) {
    if (!clause.variables[slot].empty() && !match.frame[slot].none()) {
      why.bindings.emplace_back(clause.variables[slot], match.frame[slot]);
    }
  }
  return why;
}

}  // namespace linewise
