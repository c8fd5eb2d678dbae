#include "tools/export/feature.hpp"

#include "engine/board/vector_modes.hpp"
#include "engine/run/engine.hpp"

namespace linewise {

Result facts_result(std::string image, const Sheet& sheet, const Program& program, const Blackboard& board,
                    const Engine& engine, const std::vector<ModeId>& modes) {
  Result result{std::move(image), sheet};
  result.board = &board;
  for (const ModeId mode : modes) result.classes.push_back(&program.modes[mode]);
  std::vector<std::string> rules;
  for (uint32_t rule = 0; rule < program.rules.size(); ++rule) rules.push_back(program.rule_name(rule));
  result.each = [&, modes, rules](const auto& visit) {
    for (const ModeId mode : modes) {
      for (const FactId id : board.standing(mode)) {
        const Fact& fact = board.fact(id);
        const uint32_t rule = engine.rule_behind(id);
        visit({id, program.modes[mode], board.shape(fact.element).get(), current_attributes(program, board, id),
               fact.confidence, rule != kNoId ? rules[rule] : std::string_view()});
      }
    }
  };
  return result;
}

Result vectors_result(std::string image, const Sheet& sheet, const Vectors& vectors, bool contours) {
  Result result{std::move(image), sheet};
  for (const Mode& mode : vector_modes()) result.classes.push_back(&mode);
  result.each = [&vectors, contours](const auto& visit) {
    FactId id = 0;
    each_vector(vectors, contours, [&](ModeId mode, const Shape& shape, const std::vector<Value>& attributes) {
      visit({id++, vector_modes()[mode], &shape, attributes});
    });
  };
  return result;
}

}  // namespace linewise
