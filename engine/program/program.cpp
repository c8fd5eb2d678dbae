#include "engine/program/program.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace linewise {

std::vector<Type> Clause::types() const {
  std::vector<Type> all(variables.size());
  for (const Pattern& pattern : patterns) {
    all[pattern.slot] = types::element(pattern.modes);
    if (pattern.role == Pattern::Role::Collect) all[pattern.result] = types::list(pattern.yield.type);
  }
  for (const Definition& definition : definitions) {
    const Type& type = definition.value.type;
    all[definition.slot] = definition.each && !type.items.empty() ? type.items.front() : type;
  }
  return all;
}

std::optional<ModeId> Program::find_mode(std::string_view name) const {
  for (auto id = static_cast<ModeId>(modes.size()); id-- > 0;) {
    if (modes[id].name == name) return id;
  }
  return std::nullopt;
}

std::string Program::where(const Span& compiled) const {
  const Span span = as_written(sources, compiled);
  const SourceFile::Place place = sources[span.file].place(span.begin);
  return fmt::format("{}:{}:{}", sources[span.file].name, place.line, place.column);
}

std::string Program::text_of(const Span& span) const {
  const std::string& source = sources[span.file].text;
  std::string text;
  bool quoted = false;
  bool comment = false;
  for (size_t i = span.begin; i < std::min<size_t>(span.end, source.size()); ++i) {
    const char c = source[i];
    comment = c != '\n' && (comment || (c == '#' && !quoted));
    if (comment) continue;
    if (quoted || (c != ' ' && c != '\t' && c != '\n')) {
      text += c;
    } else if (!text.ends_with(' ')) {
      text += ' ';
    }
    if (quoted && c == '\\' && i + 1 < source.size()) text += source[++i];
    quoted = quoted != (c == '"');
  }
  return text;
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
