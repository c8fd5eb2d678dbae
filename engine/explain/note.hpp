#pragma once

#include <optional>

#include "engine/program/program.hpp"

namespace linewise {

/// One line of an explanation, with those that support it.
struct Note {
  enum class Kind : uint8_t { Plain, Fact, Rule, Holds, Fails, Undecided, Detail };

  Kind kind = Kind::Plain;
  std::string text;
  std::optional<Span> place;
  std::vector<ElementId> elements;  ///< That it speaks of, for a viewer to point out.
  std::vector<Note> children;
};

/// As an indented tree, a line a note, with each place at the end of its line. Text from a pack or a sheet cannot
/// steer the terminal.
std::string notes_text(const Program& program, const std::vector<Note>& notes, bool coloured = false);

/// With control characters replaced.
std::string printable(std::string text);

}  // namespace linewise
