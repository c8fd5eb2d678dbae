#pragma once

#include <functional>

#include "primitives/geometry/shape.hpp"
#include "primitives/text/ocr.hpp"

namespace linewise {

struct Sheet;

struct Reading {
  std::string text;
  double confidence = 0;  ///< 0 to 1.
  double direction = 0;   ///< In which it was read.
};

class TextReader {
 public:
  using Expected = std::function<bool(const std::string&)>;

  /// Reads one row of characters, given as polygons, that runs along `direction` or the opposite way. The row is drawn
  /// for Tesseract in several ways until one gives a confident reading that is `expected`; else the best is returned.
  Reading read(const Sheet& sheet, const std::vector<Shape>& characters, double direction, const Expected& expected);
  /// The same for words and codes, with fewer attempts. Unless `either_way`, it runs along `direction`.
  Reading read_words(const Sheet& sheet, const std::vector<Shape>& characters, double direction, bool either_way);
  /// All that a row of figures might say, likeliest first.
  std::vector<std::string> alternatives(const Sheet& sheet, const std::vector<Shape>& characters, double direction);
  /// Starts to load the model on another thread.
  [[nodiscard]] std::jthread warm_up() { return ocr_.warm_up(); }

 private:
  Ocr ocr_;
};

}  // namespace linewise
