#include "tests/support/trial.hpp"

#include <fmt/format.h>

#include "dsl/compiler.hpp"
#include "engine/program/value_text.hpp"
#include "knowledge/facts.hpp"

namespace linewise::test {

Trial::Trial(const std::string& rules)
    : program(compile_text(rules)), board(program.modes.size()), engine(program, board, sheet, this) {}

Trial& Trial::run(const std::string& facts, const Budgets& budgets) {
  post_facts({"facts", fmt::format("[{}]", facts)}, program, board);
  engine.run(budgets);
  return *this;
}

Trial& Trial::withdraw(ElementId element) {
  engine.withdraw(board.facts_of(element).front().fact);
  return run();
}

Lines Trial::all(const std::string& mode) const {
  const ModeId id = program.find_mode(mode).value_or(kNoId);
  const std::vector<Attribute>& declared = program.modes.at(id).attributes;
  Lines lines;
  for (const FactId fact : board.standing(id)) {
    Lines words;
    for (const Value& value : current_attributes(program, board, fact))
      words.push_back(value_text(value, declared[words.size()].type));
    lines.push_back(words.empty() ? fmt::format("#{}", board.fact(fact).element)
                                  : fmt::format("{}", fmt::join(words, " ")));
  }
  std::sort(lines.begin(), lines.end());
  return lines;
}

std::string value_of(const std::string& expression, const std::string& facts, const std::string& conditions) {
  Trial trial(
      fmt::format("input item(name: symbol) ruleset s {{ rule r when {} then message {} }}", conditions, expression));
  return fmt::format("{}", fmt::join(trial.run(facts).messages, " | "));
}

std::string item(const std::string& name, const std::vector<Point>& points) {
  Lines positions;
  for (const Point p : points) positions.push_back(fmt::format("[{}, {}]", p.x, p.y));
  const bool closed = points.size() > 2 && points.front() == points.back();
  const int depth = points.size() == 1 ? 0 : closed ? 2 : 1;
  return fmt::format(R"({{"class": "item", "name": "{}", "geometry": {{"type": "{}", "coordinates": {}{}{}}}}})", name,
                     depth == 0 ? "Point"
                     : closed   ? "Polygon"
                                : "LineString",
                     std::string(depth, '['), fmt::join(positions, ","), std::string(depth, ']'));
}

}  // namespace linewise::test
