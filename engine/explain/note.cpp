#include "engine/explain/note.hpp"

#include <fmt/core.h>

#include "engine/explain/phrases.hpp"

namespace linewise {
namespace {

void write_note(const Program& program, const Note& note, const std::string& indent, bool coloured, std::string& text) {
  struct Look {
    const char* sign;
    const char* colour;
  };
  constexpr std::array<Look, 7> kLooks{
      {{"", ""}, {"", "1"}, {"", "36"}, {"✓ ", "32"}, {"✗ ", "1;31"}, {"? ", "2"}, {"", ""}}};
  const auto paint = [&](const std::string& part, const std::string& colour) {
    return coloured && !colour.empty() ? fmt::format("\x1b[{}m{}\x1b[0m", colour, part) : part;
  };
  const Look& look = kLooks.at(static_cast<size_t>(note.kind));
  text += indent + paint(look.sign + printable(note.text), look.colour);
  if (note.place) text += paint(fmt::format("  [{}]", printable(place_text(program, *note.place))), "2");
  text += '\n';
  for (const Note& child : note.children) write_note(program, child, indent + "  ", coloured, text);
}

}  // namespace

std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return (c >= 0 && c < ' ') || c == '\x7f'; }, ' ');
  return text;
}

std::string notes_text(const Program& program, const std::vector<Note>& notes, bool coloured) {
  std::string text;
  for (const Note& note : notes) {
    if (!text.empty() && !note.children.empty()) text += '\n';
    write_note(program, note, "", coloured, text);
  }
  return text;
}

}  // namespace linewise
