#include "engine/run/engine.hpp"

#include <fmt/core.h>

#include <utility>

#include "primitives/support/error.hpp"

namespace linewise {

Engine::Engine(const Program& program, Blackboard& board, const Sheet& sheet)
    : program_(program),
      board_(board),
      evaluator_(board, sheet),
      agenda_(program),
      matcher_(program, board, evaluator_, [this](uint32_t clause) { agenda_.wake(clause); }),
      conclusions_(board, matcher_, [this](MatchId firing) { groups_.untie(firing); }),
      groups_(board, matcher_, conclusions_),
      firings_(program.rules.size()) {}

void Engine::run(size_t max_firings) {
  for (; next_given_ < board_.fact_count(); ++next_given_) matcher_.posted(next_given_);
  size_t fired = 0;
  for (auto level = agenda_.levels().begin(); level != agenda_.levels().end();) {
    const Progress progress = work(*level);
    if (progress == Progress::Fired && ++fired > max_firings) give_up(max_firings);
    level = progress == Progress::None ? level + 1 : agenda_.levels().begin();
  }
  next_given_ = board_.fact_count();
}

Engine::Progress Engine::work(Agenda::Level& level) {
  if (!level.due.empty()) {
    const uint32_t clause = level.due.back();
    level.due.pop_back();
    refresh(clause);
    return Progress::Prepared;
  }
  if (!level.waiting.empty()) {
    const MatchId match = Agenda::take(level, matcher_);
    if (!matcher_.confirm(match)) return Progress::Prepared;
    fire(match);
    return Progress::Fired;
  }
  const bool regrouped =
      std::any_of(level.groups.begin(), level.groups.end(), [&](ModeId mode) { return groups_.settle(mode); });
  return regrouped ? Progress::Prepared : Progress::None;
}

void Engine::refresh(uint32_t clause) {
  const Matcher::Changes changes = matcher_.refresh(clause);
  for (const MatchId match : changes.fresh) agenda_.add(match, matcher_);
  for (const auto& [firing, facts] : changes.defeated) {
    // "If there is none yet, make one" would otherwise undo itself for ever.
    const bool own = std::any_of(facts.begin(), facts.end(),
                                 [&, id = firing](FactId fact) { return board_.fact(fact).reason == id; });
    if (!own) conclusions_.retract(firing, facts);
  }
}

void Engine::fire(MatchId id) {
  const Match& match = matcher_.match(id);
  const Clause& clause = program_.clauses[match.clause];
  ++firings_[clause.rule];
  std::vector<Conclusion> drawn;
  for (const Action& action : clause.actions) {
    if (action.kind == Action::Kind::Group) {
      groups_.tie(action.mode, id, elements(action.subjects, match.frame));
    } else if (auto conclusion = conclude(action, match.frame)) {
      drawn.push_back(std::move(*conclusion));
    }
  }
  conclusions_.add(id, std::move(drawn));
}

std::optional<Conclusion> Engine::conclude(const Action& action, const Frame& frame) {
  Conclusion conclusion;
  conclusion.mode = action.mode;
  if (action.kind == Action::Kind::Mark) {
    const std::vector<ElementId> subject = elements(action.subjects, frame);
    if (subject.empty()) return std::nullopt;
    conclusion.subject = subject.front();
  }
  const std::vector<Attribute>& declared = program_.modes[action.mode].attributes;
  conclusion.attributes.reserve(declared.size());
  for (size_t i = 0; i < declared.size(); ++i) {
    Value value = evaluator_.evaluate(action.attributes[i], frame);
    if (declared[i].type.is(Type::Kind::Shape)) {
      const ShapePointer shape = evaluator_.shape_of(value);
      value = shape ? Value(shape) : Value();
    }
    conclusion.attributes.push_back(std::move(value));
  }
  if (action.geometry) conclusion.shape = evaluator_.shape_of(evaluator_.evaluate(*action.geometry, frame));
  conclusion.parts = elements(action.parts, frame);
  conclusion.claims = elements(action.claims, frame);
  if (action.confidence) {
    const Value confidence = evaluator_.evaluate(*action.confidence, frame);
    conclusion.confidence = confidence.none() ? 0 : std::clamp(confidence.number(), 0.0, 1.0);
  }
  return conclusion;
}

std::vector<ElementId> Engine::elements(const std::vector<Expression>& expressions, const Frame& frame) {
  std::vector<ElementId> found;
  const auto add = [&](const Value& value) {
    if (!value.none()) found.push_back(value.element());
  };
  for (const Expression& expression : expressions) {
    const Value value = evaluator_.evaluate(expression, frame);
    if (value.is<Value::List>()) {
      std::for_each(value.list().begin(), value.list().end(), add);
    } else {
      add(value);
    }
  }
  return found;
}

std::optional<Justification> Engine::justification(FactId fact) const {
  const MatchId reason = board_.fact(fact).reason;
  if (reason == kNoId) return std::nullopt;
  const Match& match = matcher_.match(reason);
  const Clause& clause = program_.clauses[match.clause];
  Justification why{clause.rule, {}, match.premises};
  for (size_t slot = 0; slot < match.frame.size(); ++slot) {
    if (!clause.variables[slot].empty() && !match.frame[slot].none()) {
      why.bindings.emplace_back(clause.variables[slot], match.frame[slot]);
    }
  }
  return why;
}

void Engine::give_up(size_t max_firings) const {
  const auto busiest = static_cast<uint32_t>(std::max_element(firings_.begin(), firings_.end()) - firings_.begin());
  throw Error(fmt::format("{}: error: the rules did not come to rest in {} firings; '{}' fired {} times",
                          program_.where(program_.rules[busiest].span), max_firings, program_.rule_name(busiest),
                          firings_[busiest]));
}

}  // namespace linewise
