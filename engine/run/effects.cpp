#include "engine/run/effects.hpp"

#include <fmt/core.h>

#include "engine/program/value_text.hpp"

namespace linewise {
namespace {

std::vector<ElementId> elements_of(const std::vector<Expression>& expressions, Evaluator& evaluator,
                                   const Frame& frame) {
  std::vector<ElementId> found;
  const auto add = [&](const Value& value) {
    if (!value.none()) found.push_back(value.element());
  };
  for (const Expression& expression : expressions) {
    const Value value = evaluator.evaluate(expression, frame);
    if (value.is<Value::List>()) {
      std::for_each(value.list().begin(), value.list().end(), add);
    } else {
      add(value);
    }
  }
  return found;
}

/// An element or a list that stands for a shape is kept as that shape.
Value stored(Value value, const Type& type, const Evaluator& evaluator) {
  if (type.is(Type::Kind::Shape)) return evaluator.shape_of(value);
  if (value.none() || !type.is(Type::Kind::List) || !type.items.front().is(Type::Kind::Shape)) return value;
  Value::List shapes;
  for (const Value& item : value.list()) shapes.emplace_back(evaluator.shape_of(item));
  return shapes;
}

Value identity_of(const Conclusion& conclusion, uint32_t rule, size_t action) {
  Value::List identity{double(rule), double(action), conclusion.shape,
                       Value::List(conclusion.attributes.begin(), conclusion.attributes.end())};
  std::vector<ElementId> parts = conclusion.parts;
  std::sort(parts.begin(), parts.end());
  for (const ElementId part : parts) identity.emplace_back(Value::Element{part});
  return identity;
}

}  // namespace

Effect work_out(const Program& program, Evaluator& evaluator, const Action& written, const Frame& frame) {
  Effect effect{&written, elements_of(written.subjects, evaluator, frame), {kNoId, written.mode}};
  Conclusion& conclusion = effect.conclusion;
  if (written.kind == Action::Kind::Message) {
    std::string text;
    ValueStyle style;
    style.element = [&](ElementId id) { return fmt::format("#{}", evaluator.board().first_fact(id)); };
    for (const Expression& part : written.attributes) {
      if (&part != written.attributes.data()) text += ' ';
      text += value_text(evaluator.evaluate(part, frame), part.type, style);
    }
    conclusion.attributes.emplace_back(text.substr(0, Value::kMostItems));
    return effect;
  }
  for (size_t i = 0; i < written.attributes.size(); ++i) {
    conclusion.attributes.push_back(stored(evaluator.evaluate(written.attributes[i], frame),
                                           program.modes[written.mode].attributes[i].type, evaluator));
  }
  if (written.geometry) conclusion.shape = evaluator.shape_of(evaluator.evaluate(*written.geometry, frame));
  conclusion.parts = elements_of(written.parts, evaluator, frame);
  conclusion.claims = elements_of(written.claims, evaluator, frame);
  if (written.confidence) {
    const Value confidence = evaluator.evaluate(*written.confidence, frame);
    conclusion.confidence = confidence.none() ? 0 : std::clamp(confidence.number(), 0.0, 1.0);
  }
  return effect;
}

Effect work_out(const Program& program, Evaluator& evaluator, MatchId id, const Match& match, size_t action) {
  const Clause& clause = program.clauses[match.clause];
  const Action& written = clause.actions[action];
  Effect effect = work_out(program, evaluator, written, match.frame);
  Conclusion& conclusion = effect.conclusion;
  conclusion.reason = id;
  const Rule& rule = program.rules[clause.rule];
  conclusion.lasting = rule.lasting;
  if (rule.branched && written.kind == Action::Kind::Make)
    conclusion.identity = identity_of(conclusion, clause.rule, action);
  return effect;
}

}  // namespace linewise
