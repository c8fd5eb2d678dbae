// Compares what the picture says in one row with the words that a PDF has there, and makes one reading of both.
#pragma once

#include "primitives/text/transcript.hpp"

namespace linewise {

/// Characters. Longer rows are left as they are, since alignment takes the square of it.
inline constexpr size_t kLongestRow = 400;

/// A word of a text layer, in the frame of a row.
struct RowWord {
  uint32_t id = 0;  ///< Higher for one that is drawn later.
  /// An empty one has no meaning in Unicode, as with many symbol fonts.
  std::vector<std::string> characters;
  Interval along;  ///< In pixels, from the row's centre.
};

struct Collation {
  Transcript transcript;        ///< The picture's own if no word counted.
  std::vector<uint32_t> borne;  ///< The words that the picture bears out.
  double agreement = 0;         ///< How many of their characters it shows.
  bool vouched = false;         ///< The words are all that it says, signs apart, and it has no close rival.
};

/// The characters of a word, spelled as the reader spells them.
std::vector<std::string> layer_characters(std::string_view text);

/// Whether it is one of the signs that symbol fonts hide behind letters, or that are drawn as strokes.
bool is_drawing_sign(std::string_view character);

Collation collate(const RowPlace& place, const Transcript& picture, std::vector<RowWord> words);

}  // namespace linewise
