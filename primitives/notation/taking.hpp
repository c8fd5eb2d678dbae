// What one step of a notation can take from a text.
#pragma once

#include <string_view>

#include "primitives/notation/notation.hpp"

namespace linewise {

/// A text without its spaces. A line end parts its rows.
struct SpacedText {
  explicit SpacedText(std::string_view text);

  size_t size() const { return characters.size(); }
  /// Zero beyond the end.
  char32_t operator[](size_t i) const { return i < size() ? characters[i] : 0; }
  /// With its spaces, and " / " between rows.
  std::string written(size_t begin, size_t end) const;

  std::u32string characters;
  std::vector<bool> spaced;  ///< For each character, and for the end, whether a space is before it.
};

struct Taken {
  size_t end = 0;
  int forced = 0;       ///< How many characters or spaces had to be taken for something else.
  std::u32string text;  ///< With those put right.
  double number = 0;
};

/// Appends the ways in which a step can take characters from `begin` on, the preferred first.
void take(const Notation::Step& step, const SpacedText& text, size_t begin, int most_forced, std::vector<Taken>& ways);

}  // namespace linewise
