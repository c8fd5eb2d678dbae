#include "tools/export/feature.hpp"

#include "engine/board/export_settings.hpp"
#include "engine/board/vector_modes.hpp"
#include "engine/run/engine.hpp"
#include "tools/export/account.hpp"

namespace linewise {

size_t Feature::index_of(std::string_view name) const {
  return std::find_if(mode.attributes.begin(), mode.attributes.end(),
                      [&](const Attribute& a) { return a.name == name; }) -
         mode.attributes.begin();
}

Value Feature::operator[](std::string_view name) const {
  const size_t index = index_of(name);
  return index < attributes.size() ? attributes[index] : Value();
}

const Shape* Feature::place() const {
  const size_t index = index_of("text_box");
  return index < attributes.size() && attributes[index].is<Shape>() ? &attributes[index].shape() : shape;
}

FactId Result::id_of(ElementId element) const {
  const std::span<const Held> facts = board->facts_of(element);
  for (const Held& held : facts) {
    if (std::find(modes.begin(), modes.end(), held.mode) != modes.end()) return held.fact;
  }
  return facts.empty() ? kNoId : facts.front().fact;
}

Result facts_result(std::string image, const Sheet& sheet, const Program& program, const Blackboard& board,
                    const Engine& engine, const std::vector<ModeId>& modes, FactId first_answer) {
  Result result{std::move(image), sheet};
  result.board = &board;
  result.modes = modes;
  result.not_in_epanet = texts_of_constant(program, kNotInEpanet);
  for (const ModeId mode : modes) result.classes.push_back(&program.modes[mode]);
  std::vector<std::string> rules;
  for (uint32_t rule = 0; rule < program.rules.size(); ++rule) rules.push_back(program.rule_name(rule));
  const ObjectDoubts doubts(program, board, first_answer);
  result.account = [&, doubts, kept = std::make_shared<std::optional<Account>>()]() -> const Account& {
    return *kept ? **kept : kept->emplace(account_of(sheet, program, board, doubts));
  };
  result.each = [&, modes, rules, doubts](const auto& visit) {
    for (const ModeId mode : modes) {
      for (const FactId id : board.standing(mode)) {
        const Fact& fact = board.fact(id);
        const uint32_t rule = engine.rule_behind(id);
        visit({id, program.modes[mode], board.shape(fact.element).get(), current_attributes(program, board, id),
               fact.confidence, rule != kNoId ? rules[rule] : std::string_view(), doubts.of(id)});
      }
    }
  };
  return result;
}

Result vectors_result(std::string image, const Sheet& sheet, const Vectors& vectors, bool contours) {
  Result result{std::move(image), sheet};
  for (ModeId mode = 0; mode <= kRemnant; ++mode) result.classes.push_back(&vector_modes()[mode]);
  result.each = [&vectors, contours](const auto& visit) {
    FactId id = 0;
    each_vector(vectors, contours, [&](ModeId mode, const Shape& shape, const std::vector<Value>& attributes) {
      visit({id++, vector_modes()[mode], &shape, attributes});
    });
  };
  return result;
}

}  // namespace linewise
