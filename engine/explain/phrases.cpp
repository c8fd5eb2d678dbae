#include "engine/explain/phrases.hpp"

#include <fmt/format.h>

#include "primitives/geometry/measures.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

std::string short_name(const SourceFile& source) {
  const std::string& name = source.name;
  const size_t last = name.rfind('/');
  return name.starts_with('/') && last > 0 ? name.substr(name.rfind('/', last - 1) + 1) : name;
}

ValueStyle Phrases::style(const Expression* written) const {
  Unit unit = Unit::Fixed;
  if (written != nullptr) {
    walk(*written, [&](const Expression& part) { unit = unit == Unit::Fixed ? part.unit : unit; });
  }
  ValueStyle chosen;
  if (unit == Unit::Millimetre) chosen = {"mm", sheet_.scale.mm};
  if (unit == Unit::Pen) chosen = {"pen", sheet_.scale.pen};
  if (unit == Unit::Letter) chosen = {"letter", sheet_.scale.letter};
  chosen.digits = 3;
  chosen.quoted = true;
  chosen.element = [this](ElementId id) { return element(id); };
  return chosen;
}

std::string Phrases::fact(FactId id) const {
  return fmt::format("{} #{}", program_.modes[history_.facts[id].mode].name, id);
}

std::string Phrases::attributes(ModeId mode, std::span<const Value> values) const {
  std::vector<std::string> items;
  for (size_t i = 0; i < values.size(); ++i) {
    const auto& [name, type] = program_.modes[mode].attributes[i];
    if (values[i].none() || type.is(Type::Kind::List) || type.is(Type::Kind::Polygon) || type.is(Type::Kind::Shape))
      continue;
    ValueStyle own = style();
    if (type.same_units(types::number())) own.digits = 5;
    items.push_back(fmt::format("{}: {}", name, value_text(values[i], type, own)));
  }
  return items.empty() ? "" : fmt::format(" ({})", fmt::join(items, ", "));
}

std::string Phrases::at(const ShapePointer& shape) {
  if (!shape || shape->empty()) return "";
  const Point p = centre(*shape);
  return fmt::format(" at {:.0f},{:.0f}", p.x, p.y);
}

std::string Phrases::fact_in_full(FactId id) const {
  const History::PastFact& own = history_.facts[id];
  const History::Element& owner = history_.elements[own.element];
  std::string text = fact(id) + attributes(own.mode, own.attributes);
  text += owner.facts.front() == id ? at(owner.shape) : fmt::format(" on {}", element(own.element));
  return own.confidence < 1 ? fmt::format("{}, confidence {:.3g}", text, own.confidence) : text;
}

std::string Phrases::choice(const ModeChoice& modes) const {
  constexpr size_t kMostClassesNamed = 3;
  const auto objects =
      std::count_if(program_.modes.begin(), program_.modes.end(), [](auto& own) { return own.object; });
  if (modes.size() > kMostClassesNamed && std::ssize(modes) == objects &&
      std::all_of(modes.begin(), modes.end(), [&](ModeId mode) { return program_.modes[mode].object; }))
    return "object";
  std::vector<std::string> names;
  for (const ModeId mode : modes) names.push_back(program_.modes[mode].name);
  return fmt::format("{}", fmt::join(names, " or "));
}

std::string Phrases::rule(const Clause& clause) const {
  return clause.rule == kNoId ? "this" : program_.rule_name(clause.rule);
}

std::string Phrases::bindings(const Clause& clause, const Frame& frame) const {
  std::vector<std::string> items;
  for (const Pattern& pattern : clause.patterns) {
    if (pattern.role != Pattern::Role::Bound || frame.empty() || frame[pattern.slot].none()) continue;
    items.push_back(fmt::format("{} = {}", clause.variables[pattern.slot], element(frame[pattern.slot].element())));
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

std::string place_text(const Program& program, const Span& compiled) {
  const Span span = as_written(program.sources, compiled);
  const SourceFile& source = program.sources[span.file];
  if (source.name.starts_with("--")) return fmt::format("{} {}", source.name, source.text);
  return fmt::format("{}:{}", short_name(source), source.place(span.begin).line);
}

std::string Phrases::by(FiringId id) const {
  return id == kNoId ? "given" : fmt::format("by {}", rule(program_.clauses[history_.firings[id].clause]));
}

std::string Phrases::loss(const History::Loss& loss) const {
  const History::PastFact& winner = history_.facts[loss.winner];
  if (loss.contested == kNoId)
    return fmt::format("it was there already, as {} ({})", fact(loss.winner), by(winner.reason));
  int digits = 3;
  const auto shown = [&](double confidence) { return fmt::format("{:.{}g}", confidence, digits); };
  while (digits < 9 && winner.confidence != loss.confidence && shown(winner.confidence) == shown(loss.confidence))
    ++digits;
  return fmt::format(
      "it lost its claim on {} to {}{} ({}), {}", element(loss.contested), fact(loss.winner),
      attributes(winner.mode, winner.attributes), by(winner.reason),
      winner.confidence == loss.confidence
          ? fmt::format("which came first with the same confidence, {}", shown(loss.confidence))
          : fmt::format("with confidence {} against {}", shown(loss.confidence), shown(winner.confidence)));
}

std::string Phrases::retraction(FiringId id) const {
  const History::Firing& firing = history_.firings[id];
  if (!firing.defeated_by.empty()) {
    const FactId foe = firing.defeated_by.back();
    return fmt::format("{} ({}) came, which one of its conditions forbids", fact(foe), by(history_.facts[foe].reason));
  }
  for (const FactId premise : firing.premises) {
    if (history_.facts[premise].withdrawn < firing.retracted)
      return fmt::format("it rested on {}, which went", fact(premise));
  }
  return firing.is_group() ? "its members changed" : "what it had gathered changed";
}

std::string Phrases::withdrawal(FactId id) const {
  const History::PastFact& own = history_.facts[id];
  if (own.lost != kNoId) return loss(history_.losses[own.lost]);
  if (own.reason != kNoId && history_.firings[own.reason].retracted < own.withdrawn &&
      !program_.rules[program_.clauses[history_.firings[own.reason].clause].rule].lasting) {
    return retraction(own.reason);
  }
  const FactId first = history_.elements[own.element].facts.front();
  if (history_.facts[first].withdrawn < own.withdrawn) return fmt::format("{} went", fact(first));
  const uint32_t step = history_.events[own.withdrawn].step;
  return step == 0
             ? "it was taken away"
             : fmt::format("it was {} {}", program_.modes[own.mode].is_cell ? "changed" : "removed", by(step - 1));
}

}  // namespace linewise
