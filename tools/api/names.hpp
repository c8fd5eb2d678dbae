// What the names and numbers that a user types stand for. Each throws Error if there is no such thing.
// It is not part of the library's interface.
#pragma once

#include "engine/trace/history.hpp"

namespace linewise {

ModeId mode_named(const Program& program, const std::string& name);

/// Which rules a name picks out: "set.rule", a rule's own name, or a set's.
std::vector<bool> rules_named(const Program& program, const std::string& name);

/// A mode, or else rules.
struct Target {
  ModeId mode = kNoId;
  std::vector<bool> rules;
};
Target rules_or_mode_named(const Program& program, const std::string& name);

/// The element that has the fact with this number.
ElementId element_numbered(const History& history, FactId id);

}  // namespace linewise
