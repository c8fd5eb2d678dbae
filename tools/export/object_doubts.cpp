#include "tools/export/object_doubts.hpp"

#include <fmt/core.h>

#include "engine/run/conclusions.hpp"

namespace linewise {
namespace {

/// A mode of `common` gets a longer name if a pack hides it.
bool is_common(const Mode& mode, std::string_view name) {
  constexpr std::string_view kHidden = "common_";
  return std::string_view(mode.name).substr(mode.name.starts_with(kHidden) ? kHidden.size() : 0) == name;
}

std::string sentence_of(const Program& program, const Blackboard& board, FactId fact, std::string_view name) {
  const std::vector<Attribute>& declared = program.modes[board.fact(fact).mode].attributes;
  const std::vector<Value> values = current_attributes(program, board, fact);
  for (size_t i = 0; i < values.size(); ++i) {
    if (declared[i].name == name && values[i].is<std::string>()) return std::string(values[i].text());
  }
  return "";
}

}  // namespace

bool is_unread(const Mode& mode) { return mode.object && is_common(mode, "unread"); }

std::string unread_remark(const Value& guess) {
  if (!guess.is<std::string>() || guess.text().empty()) return "it could not be read";
  return fmt::format("it could not be read; perhaps {}", guess.text());
}

std::string pack_advice(const Program& program, const Blackboard& board) {
  std::string all;
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    if (!is_common(program.modes[id], "sheet_advice")) continue;
    for (const FactId fact : board.standing(id))
      all += (all.empty() ? "" : "; ") + sentence_of(program, board, fact, "text");
  }
  return all;
}

bool is_doubt(const Attribute& attribute) { return attribute.name == "doubt" && attribute.type.is(Type::Kind::Text); }

ObjectDoubts::ObjectDoubts(const Program& program, const Blackboard& board, FactId first_answer)
    : program_(program), board_(board), first_answer_(first_answer) {
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    const Mode& mode = program.modes[id];
    if (is_common(mode, "flagged")) flags_.push_back(id);
    has_own_.push_back(std::any_of(mode.attributes.begin(), mode.attributes.end(), is_doubt));
  }
}

std::string ObjectDoubts::of(FactId fact) const {
  const Fact& own = board_.fact(fact);
  if (!program_.modes[own.mode].object || (fact >= first_answer_ && own.reason == kNoId)) return "";
  std::string doubt = has_own_[own.mode] ? sentence_of(program_, board_, fact, "doubt") : "";
  const FactId flag = board_.find(own.element, flags_);
  if (!doubt.empty() || flag == kNoId) return doubt;
  doubt = sentence_of(program_, board_, flag, "reason");
  return doubt.empty() ? "a rule flagged it" : doubt;
}

}  // namespace linewise
