#include "tools/workbench/inspection.hpp"

#include <fmt/format.h>

#include "engine/explain/why_not.hpp"
#include "knowledge/pack.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/raster/sheet.hpp"
#include "tools/workbench/query.hpp"

namespace linewise {

std::string match_text(const Replay& replay, const Match& match) {
  const Phrases phrases(replay);
  const Clause& clause = replay.program.clauses[match.clause];
  return fmt::format("{}  {}  [{}]", phrases.rule(clause),
                     match.bookmark ? "(a search that was set aside)" : phrases.bindings(clause, match.frame),
                     place_text(replay.program, replay.program.rules[clause.rule].span));
}

std::string agenda_text(const Replay& replay, const Engine& engine, const Match* next, size_t most) {
  std::vector<const Match*> waiting;
  if (next != nullptr) waiting.push_back(next);
  std::vector<std::string> due;
  for (const Agenda::Level& level : engine.agenda().open_levels()) {
    for (const MatchId id : Agenda::in_order(level, engine.matcher())) {
      const Match& match = engine.matcher().match(id);
      const FactList& needed = match.bookmark ? match.key : match.premises;
      if (std::all_of(needed.begin(), needed.end(), [&](FactId fact) { return replay.board.fact(fact).standing; }))
        waiting.push_back(&match);
    }
    for (const uint32_t clause : level.due) {
      const std::string name = replay.program.rule_name(replay.program.clauses[clause].rule);
      if (std::find(due.begin(), due.end(), name) == due.end()) due.push_back(name);
    }
  }
  std::string text = waiting.empty() ? "nothing is waiting\n" : "";
  for (size_t i = 0; i < std::min(most, waiting.size()); ++i)
    text += fmt::format("{:4}. {}\n", i + 1, match_text(replay, *waiting[i]));
  if (waiting.size() > most) text += fmt::format("and {} more\n", waiting.size() - most);
  return due.empty() ? text : fmt::format("{}to be matched when their turn comes: {}\n", text, fmt::join(due, ", "));
}

std::string board_text(const Replay& replay) {
  std::string text;
  for (ModeId mode = 0; mode < replay.program.modes.size(); ++mode) {
    if (replay.board.population(mode) > 0 && !replay.program.modes[mode].is_cell)
      text += fmt::format("{:8} {}\n", replay.board.population(mode), replay.program.modes[mode].name);
  }
  return text.empty() ? "the blackboard is empty\n" : text;
}

std::string element_text(const Replay& replay, ElementId element) {
  const Phrases phrases(replay);
  const History::Element& own = replay.history.elements[element];
  std::string text;
  for (const FactId fact : own.facts) {
    const bool stands = replay.history.stands(fact, replay.now());
    if (!stands && replay.program.modes[replay.history.facts[fact].mode].is_cell) continue;
    text +=
        printable(phrases.fact_in_full(fact) + (stands ? "" : fmt::format(", gone: {}", phrases.withdrawal(fact)))) +
        '\n';
  }
  if (own.shape && !own.shape->empty()) {
    text += fmt::format("length {}, breadth {}, direction {}\n", phrases.value(length(*own.shape), types::length()),
                        phrases.value(breadth(*own.shape), types::length()),
                        phrases.value(direction(*own.shape), types::angle()));
  }
  Value::List parts;
  for (const ElementId part : own.parts) parts.emplace_back(Value::Element{part});
  return parts.empty() ? text : fmt::format("{}parts {}\n", text, phrases.value(parts, types::list(types::element())));
}

std::string query_text(Replay& replay, const BuiltinTable& builtins, const std::string& conditions) {
  constexpr size_t kMostShown = 20;
  const Program program =
      recompile(replay.program.sources, replay.program.reading_order, builtins, SourceFile{"query", conditions});
  const std::vector<Clause>& clauses = program.tests.back().expected;
  const std::vector<Match> matches = matches_of(clauses, replay);
  if (matches.empty()) {
    // The explanation quotes the query, so it needs the program that has its text.
    Replay again(program, replay.sheet, replay.history);
    again.seek(replay.now());
    Wanted wanted;
    for (const Clause& clause : clauses) wanted.clauses.push_back(&clause);
    return "no match\n" +
           notes_text(program, WhyNot(again).explain(wanted, {nullptr, replay.sheet.scale.letter}, kNoId, 1));
  }
  const Phrases phrases(replay);
  std::string text;
  for (const Match& match : std::span(matches).first(std::min(matches.size(), kMostShown))) {
    const Clause& clause = clauses[match.clause];
    const std::vector<Type> types = clause.types();
    std::vector<std::string> items;
    for (Slot slot = 0; slot < types.size(); ++slot) {
      const Value& value = match.frame[slot];
      if (clause.variables[slot].empty() || value.none()) continue;
      items.push_back(fmt::format("{} = {}{}", clause.variables[slot], phrases.value(value, types[slot]),
                                  value.is<Value::Element>() ? Phrases::at(replay.board.shape(value.element())) : ""));
    }
    text += printable(items.empty() ? "true" : fmt::format("{}", fmt::join(items, ", "))) + '\n';
  }
  return fmt::format("{}{} match{}\n", text, matches.size(), matches.size() == 1 ? "" : "es");
}

}  // namespace linewise
