#include "tools/review/doubts.hpp"

#include <fmt/core.h>

#include "engine/run/engine.hpp"
#include "tools/export/object_doubts.hpp"

namespace linewise {
namespace {

std::string reason_of(const Program& program, const Blackboard& board, FactId fact) {
  const std::vector<Attribute>& declared = program.modes[board.fact(fact).mode].attributes;
  for (size_t i = 0; i < declared.size(); ++i) {
    const Value& value = board.attributes(fact)[i];
    if (declared[i].name == "reason" && value.is<std::string>()) return fmt::format(": {}", value.text());
  }
  return "";
}

}  // namespace

std::vector<Doubt> doubts_of(const Run& run, const Program& program, double below) {
  const Blackboard& board = run.board();
  const std::optional<ModeId> flagged = program.find_mode("flagged");
  const ObjectDoubts sentences(program, board);
  std::vector<Doubt> doubts;
  const auto add = [&](FactId fact, std::string why, double confidence, bool urgent = false) {
    const ShapePointer& shape = board.shape(board.fact(fact).element);
    if (shape && !shape->empty()) doubts.push_back({fact, std::move(why), confidence, urgent});
  };
  for (ModeId mode = 0; mode < program.modes.size(); ++mode) {
    for (const FactId id : program.modes[mode].object ? board.standing(mode) : std::vector<FactId>()) {
      const Fact& fact = board.fact(id);
      if (fact.reason == kNoId) continue;
      if (program.modes[mode].name == "rejection") {
        add(id, fmt::format("Rejected{}", reason_of(program, board, id)), 0);
      } else if (is_unread(program.modes[mode])) {
        add(id, "It looks like lettering, and could not be read", 0, true);
      } else if (const std::string doubt = sentences.of(id); !doubt.empty()) {
        add(id, fmt::format("Flagged: {}", doubt), 0, true);
      } else if (fact.confidence < below) {
        add(id,
            fmt::format("Only {:.0f} % sure, by rule {}", 100 * fact.confidence,
                        program.rule_name(run.engine().rule_behind(id))),
            fact.confidence);
      }
    }
  }
  for (const FactId flag : flagged ? board.standing(*flagged) : std::vector<FactId>()) {
    const std::span<const Held> facts = board.facts_of(board.fact(flag).element);
    if (std::none_of(facts.begin(), facts.end(), [&](const Held& held) { return program.modes[held.mode].object; }))
      add(facts.front().fact, fmt::format("Flagged{}", reason_of(program, board, flag)), 0);
  }
  std::stable_sort(doubts.begin(), doubts.end(), [](const Doubt& a, const Doubt& b) {
    return std::pair(!a.urgent, a.confidence) < std::pair(!b.urgent, b.confidence);
  });
  return doubts;
}

std::vector<bool> explained_elements(const Blackboard& board, const Program& program) {
  std::vector<bool> explained(board.element_count());
  std::vector<ElementId> open;
  for (ModeId mode = 0; mode < program.modes.size(); ++mode) {
    for (const FactId fact : program.modes[mode].object ? board.standing(mode) : std::vector<FactId>())
      open.push_back(board.fact(fact).element);
  }
  while (!open.empty()) {
    const ElementId element = open.back();
    open.pop_back();
    if (explained[element]) continue;
    explained[element] = true;
    for (const ElementId part : board.links().parts(element)) open.push_back(part);
  }
  return explained;
}

}  // namespace linewise
