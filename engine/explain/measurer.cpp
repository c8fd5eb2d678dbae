#include "engine/explain/measurer.hpp"

#include <fmt/args.h>
#include <fmt/format.h>

#include "engine/explain/expression_text.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;

constexpr double kBarely = 0.5;
constexpr double kUnmeasured = 1.1;
constexpr double kUnrelated = 2;

bool varies(const Expression& expression) {
  bool found = false;
  walk(expression, [&](const Expression& part) { found |= part.op == Op::Variable; });
  return found;
}

bool passes(const Gauge& gauge) { return gauge.at_most ? gauge.value <= gauge.limit : gauge.value >= gauge.limit; }

/// A miss counts by its share of the limit; of an angle or a limit near zero, by its share of a size usual for the
/// type.
double miss(double value, double limit, const Type& type, const Scale& scale) {
  const double usual = type.angle_power != 0    ? 12 * kDegree
                       : type.length_power != 0 ? std::pow(scale.pen, type.length_power)
                                                : 0.1;
  const double by = std::abs(value - limit);
  return kBarely + 1.2 * by / (by + (type.angle_power != 0 ? usual : std::max(std::abs(limit), usual)));
}

std::string opposite(const std::string& relation) {
  static const std::map<std::string, std::string> table{{"<", ">="},  {"<=", ">"},  {">", "<="},     {">=", "<"},
                                                        {"==", "!="}, {"!=", "=="}, {"in", "not in"}};
  return table.at(relation);
}

std::string mirrored(std::string relation) {
  if (relation.front() == '<' || relation.front() == '>') relation.front() = relation.front() == '<' ? '>' : '<';
  return relation;
}

/// A constant that another pack's hides has its own pack's name before the one that is written.
std::string constant_behind(const Program& program, const Expression& use) {
  std::string written = program.text_of(use.use);
  const auto gave = [&](const Constant& constant) {
    return constant.value.span.file == use.span.file && constant.value.span.begin == use.span.begin;
  };
  const auto plain = program.constants.find(written);
  if (plain == program.constants.end() || gave(plain->second)) return written;
  for (const auto& [name, constant] : program.constants) {
    if (gave(constant) && name.ends_with("_" + written)) return name;
  }
  return written;
}

}  // namespace

void add_constants(const Program& program, const Expression& expression, std::vector<std::string>& names) {
  walk(expression, [&](const Expression& part) {
    if (part.alias != Expression::Alias::Constant) return;
    std::string name = constant_behind(program, part);
    if (program.constants.contains(name) && std::find(names.begin(), names.end(), name) == names.end())
      names.push_back(std::move(name));
  });
}

double Measurer::shortfall(const Expression& test, const Frame& frame) {
  return std::min(shortfall(test, frame, true), 2 * kUnrelated);
}

double Measurer::shortfall(const Expression& test, const Frame& frame, bool wanted) {
  Evaluator& evaluator = replay_.evaluator;
  if (evaluator.holds(test, frame) == wanted) return 0;
  const auto part = [&](size_t i) { return shortfall(test.operands[i], frame, wanted); };
  if (test.op == Op::Not) return shortfall(test.operands[0], frame, !wanted);
  if (test.op == Op::If) return part(evaluator.holds(test.operands[0], frame) ? 1 : 2);
  if (test.op == Op::And || test.op == Op::Or)
    return (test.op == Op::And) == wanted ? part(0) + part(1) : std::min(part(0), part(1));
  if (test.op == Op::Call) return relation_shortfall(test, frame, wanted);
  if (test.op < Op::Equal) return kUnmeasured;
  const Value a = evaluator.evaluate(test.operands[0], frame);
  const Value b = evaluator.evaluate(test.operands[1], frame);
  if (a.is<Value::Element>()) return wanted == (test.op != Op::NotEqual) ? kUnrelated : kUnmeasured;
  if (!a.is<double>() || !(b.is<double>() || b.is<Interval>())) return kUnmeasured;
  const auto by = [&](double limit) { return miss(a.number(), limit, test.operands[0].type, replay_.sheet.scale); };
  if (b.is<double>()) return by(b.number());
  return by(std::abs(a.number() - b.range().low) < std::abs(a.number() - b.range().high) ? b.range().low
                                                                                         : b.range().high);
}

// How far apart two shapes are that a relation needs to be together.
std::optional<double> Measurer::gap(const Expression& call, const Frame& frame) {
  const Reach reach = call.builtin->reach;
  if (reach != Reach::Touching && reach != Reach::Linked && reach != Reach::Within) return std::nullopt;
  const ShapePointer a = replay_.evaluator.shape_of(replay_.evaluator.evaluate(call.operands[0], frame));
  const ShapePointer b = replay_.evaluator.shape_of(replay_.evaluator.evaluate(call.operands[1], frame));
  return a && b ? std::optional(distance(*a, *b)) : std::nullopt;
}

double Measurer::relation_shortfall(const Expression& call, const Frame& frame, bool wanted) {
  double total = 0;
  for (const Gauge& gauge : replay_.evaluator.gauges(call, frame)) {
    const double own = miss(gauge.value, gauge.limit, gauge.type, replay_.sheet.scale);
    if (passes(gauge) != wanted) total = wanted || total == 0 ? total + own : std::min(total, own);
  }
  if (total > 0) return total;
  const std::optional<double> apart = wanted ? gap(call, frame) : std::nullopt;
  // That one thing is part of another is no matter of degree, however close they lie.
  const double least =
      call.builtin->reach == Reach::Linked && call.builtin->swappable.empty() ? kUnrelated - 0.4 : kUnmeasured;
  return apart ? std::lerp(least, kUnrelated, *apart / (*apart + 0.3 * replay_.sheet.scale.letter)) : least;
}

std::string Measurer::text(const Expression& expression) const {
  return expression_text(replay_.program, clause_, expression);
}

Measurement Measurer::worded(Measurement m, const Type& type, const Expression& test, const Expression* limit) const {
  ValueStyle style = phrases_.style(limit);
  const auto shown = [&](const Value& value) { return value_text(value, type, style); };
  if (m.value.is<double>()) {
    // Enough digits to tell the value from the limit.
    const auto blurs = [&](double bound) { return bound != m.value.number() && shown(bound) == shown(m.value); };
    const auto blurred = [&] {
      return m.limit.is<Interval>() ? blurs(m.limit.range().low) || blurs(m.limit.range().high)
                                    : m.limit.is<double>() && blurs(m.limit.number());
    };
    while (style.digits < 17 && blurred()) ++style.digits;
  }
  m.text = fmt::format("{} = {}", m.subject, shown(m.value));
  if (!m.relation.empty()) m.text += fmt::format(", needs {} {}", m.relation, shown(m.limit));
  add_constants(replay_.program, test, m.constants);
  m.span = test.span;
  return m;
}

void Measurer::measure(const Expression& test, const Frame& frame, std::vector<Measurement>& found) {
  measure(test, frame, true, found);
  followed_.clear();
  if (!replay_.evaluator.holds(test, frame)) add_complaints(test, frame, found);
}

// A parse is mostly named with `let`, and it is a test of that name that fails.
void Measurer::add_complaints(const Expression& expression, const Frame& frame, std::vector<Measurement>& found) {
  for (const Definition& definition : clause_.definitions) {
    if (expression.op == Op::Variable && definition.slot == expression.index &&
        followed_.insert(definition.slot).second)
      add_complaints(definition.value, frame, found);
  }
  const std::string complaint = replay_.evaluator.complaint(expression, frame);
  if (!complaint.empty() && std::none_of(found.begin(), found.end(), [&](auto& m) { return m.text == complaint; })) {
    found.push_back(
        {text(expression), replay_.evaluator.evaluate(expression, frame), "", {}, complaint, {}, expression.span});
  }
  // What a comprehension does with its items cannot be worked out apart from it.
  const size_t parts = expression.op == Op::Map ? 1 : expression.operands.size();
  for (size_t i = 0; i < parts; ++i) add_complaints(expression.operands[i], frame, found);
}

void Measurer::measure(const Expression& test, const Frame& frame, bool wanted, std::vector<Measurement>& found) {
  Evaluator& evaluator = replay_.evaluator;
  if (test.op == Op::Not) {
    measure(test.operands[0], frame, !wanted, found);
  } else if (test.op == Op::If) {
    measure(test.operands[evaluator.holds(test.operands[0], frame) ? 1 : 2], frame, wanted, found);
  } else if (test.op == Op::And || test.op == Op::Or) {
    const bool outcome = evaluator.holds(test, frame);
    for (const Expression& part : test.operands) {
      if (evaluator.holds(part, frame) == outcome) measure(part, frame, wanted, found);
    }
  } else if (test.op >= Op::Equal) {
    measure_comparison(test, frame, wanted, found);
  } else if (test.op == Op::Call) {
    measure_relation(test, frame, wanted, found);
  } else if (test.op != Op::Literal || test.alias == Expression::Alias::Constant) {
    found.push_back(worded({text(test), evaluator.evaluate(test, frame), "==", wanted}, test.type, test, nullptr));
  }
}

void Measurer::measure_comparison(const Expression& test, const Frame& frame, bool wanted,
                                  std::vector<Measurement>& found) {
  const Expression* subject = &test.operands[test.flipped ? 1 : 0];
  const Expression* limit = &test.operands[test.flipped ? 0 : 1];
  std::string relation = comparison_sign(test);
  if (test.op != Op::In && !varies(*subject) && varies(*limit)) {
    std::swap(subject, limit);
    relation = mirrored(relation);
  }
  found.push_back(worded({text(*subject), replay_.evaluator.evaluate(*subject, frame),
                          wanted ? relation : opposite(relation), replay_.evaluator.evaluate(*limit, frame)},
                         subject->type, test, limit));
}

void Measurer::measure_relation(const Expression& test, const Frame& frame, bool wanted,
                                std::vector<Measurement>& found) {
  Evaluator& evaluator = replay_.evaluator;
  const bool outcome = evaluator.holds(test, frame);
  const size_t before = found.size();
  fmt::dynamic_format_arg_store<fmt::format_context> arguments;
  for (const Expression& operand : test.operands) arguments.push_back(text(operand));
  for (const Gauge& gauge : evaluator.gauges(test, frame)) {
    if (passes(gauge) != outcome) continue;
    const std::string relation = gauge.at_most ? "<=" : ">=";
    found.push_back(worded(
        {fmt::vformat(gauge.measure, arguments), gauge.value, wanted ? relation : opposite(relation), gauge.limit},
        gauge.type, test, &test.operands[gauge.parameter]));
  }
  if (found.size() > before) return;
  if (outcome != wanted && test.alias == Expression::Alias::PartOfFunction) {
    found.push_back(worded({text(test), outcome, "==", wanted}, test.type, test, nullptr));
  }
  for (const Expression& operand : test.operands) {
    const Value value = evaluator.evaluate(operand, frame);
    const bool telling = value.none() || !(value.is<Value::Element>() || value.is<Shape>() || value.is<Value::List>());
    if (telling && varies(operand)) found.push_back(worded({text(operand), value}, operand.type, test, nullptr));
  }
  if (const std::optional<double> apart = outcome ? std::nullopt : gap(test, frame); apart && *apart > 0) {
    const std::string subject = fmt::format("distance({}, {})", text(test.operands[0]), text(test.operands[1]));
    found.push_back(worded({subject, *apart}, types::length(), test, nullptr));
  }
}

}  // namespace linewise
