#include "engine/program/program.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace linewise {

std::optional<ModeId> Program::find_mode(std::string_view name) const {
  for (auto id = static_cast<ModeId>(modes.size()); id-- > 0;) {
    if (modes[id].name == name) return id;
  }
  return std::nullopt;
}

std::string Program::where(const Span& span) const {
  const SourceFile::Place place = sources[span.file].place(span.begin);
  return fmt::format("{}:{}:{}", sources[span.file].name, place.line, place.column);
}

bool Program::reads(ModeId mode) const {
  for (const Clause& clause : clauses) {
    for (const Pattern& pattern : clause.patterns) {
      for (const ModeChoice& choice : pattern.modes) {
        if (std::find(choice.begin(), choice.end(), mode) != choice.end()) return true;
      }
    }
  }
  return false;
}

}  // namespace linewise
