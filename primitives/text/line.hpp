#pragma once

#include <optional>

#include "primitives/text/likeness.hpp"
#include "primitives/text/line_image.hpp"
#include "primitives/text/reader.hpp"

namespace linewise {

/// One way of asking Tesseract.
struct Attempt {
  Rendering rendering;
  bool figures = false;  ///< Take whatever looks like a digit for one, even where Tesseract sees a letter.
};

/// A row of characters, one way up, with what their shapes alone tell.
class Line {
 public:
  Line(const std::vector<Shape>& characters, double direction);

  bool legible() const { return !row_.cells.empty() && row_.height() >= 4; }
  /// How strongly the shapes suggest that this is the right way up. Only differences matter.
  double uprightness() const;
  Reading read(const Sheet& sheet, Ocr& ocr, const Attempt& attempt) const;
  /// Tesseract's reading of the whole row, with its digits and capitals checked against their shapes.
  Reading read_words(const Sheet& sheet, Ocr& ocr, const Rendering& rendering) const;
  /// What the shapes alone say; and then the same with one digit at a time taken for a look-alike.
  std::vector<std::string> guesses() const;

 private:
  struct Look {
    std::string_view sign;             ///< If the cell is one that Tesseract is not asked about.
    std::optional<Likeness> likeness;  ///< If it is the height of a digit.
  };

  std::string_view slashed_ring(size_t cell) const;
  bool comma_before(size_t cell) const;
  bool spaced(size_t cell) const;
  Ocr::Symbol decide(size_t cell, const Ocr::Symbol& seen, bool figures) const;
  std::vector<Ocr::Symbol> with_marks(const std::vector<Ocr::Symbol>& plain, const std::vector<size_t>& letters) const;
  void read_stretch(const Sheet& sheet, Ocr& ocr, const Attempt& attempt, size_t first, size_t end,
                    Reading& reading) const;

  LevelRow row_;
  std::vector<Look> looks_;
};

}  // namespace linewise
