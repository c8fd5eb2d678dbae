// Signs that are told by shape are cut out, and the stretches between them go to Tesseract. Points and commas stay in
// the picture, since digits read better in their natural setting; but whenever Tesseract's other characters can be
// matched one to one with the cells, the punctuation and spaces are taken from the cells instead of from its answer.
#include "primitives/text/reader.hpp"

#include <array>

#include "primitives/text/line_image.hpp"
#include "primitives/text/signs.hpp"

namespace linewise {
namespace {

using Cell = LevelRow::Cell;

constexpr double kSure = 0.9;

struct Attempt {
  Rendering rendering;
  const char* alphabet = "";
};

constexpr std::array kAttempts{Attempt{{26, 1, 0}}, Attempt{{21, 1.15, 0}}, Attempt{{30, 0.9, 0.18}},
                               Attempt{{26, 1, 0}, "0123456789.,"}};

bool is_punctuation(std::string_view text) { return text == "." || text == ","; }

/// A level row with its signs told.
class Line {
 public:
  Line(const std::vector<Shape>& characters, double direction) : row_(level_row(characters, direction)) {
    for (const Cell& cell : row_.cells) signs_.push_back(sign_in(cell, row_));
  }

  bool legible() const { return !row_.cells.empty() && row_.height() >= 4; }

  /// How many cells are signs that would be something else upside down.
  int upright_signs() const {
    int count = 0;
    for (size_t i = 1; i < signs_.size(); ++i) {
      count += signs_[i] == "°" && !row_.cells[i].pieces.front().parts.empty() ? 1 : 0;
      count += signs_[i] == "±" || (is_punctuation(signs_[i]) && i + 1 < signs_.size()) ? 1 : 0;
    }
    return count;
  }

  Reading read(const Sheet& sheet, Ocr& ocr, const Attempt& attempt) const {
    Reading reading{"", 1, row_.direction};
    for (size_t first = 0; first < signs_.size();) {
      size_t end = first;
      while (end < signs_.size() && (signs_[end].empty() || is_punctuation(signs_[end]))) ++end;
      if (spaced(first)) reading.text += ' ';
      if (end > first) {
        read_stretch(sheet, ocr, attempt, {first, end}, reading);
      } else {
        reading.text += signs_[end++];
      }
      first = end;
    }
    return reading;
  }

 private:
  /// Whether a space comes before a cell. Narrow characters have wide margins, so their place is taken as wider.
  bool spaced(size_t i) const {
    if (i == 0 || is_punctuation(signs_[i]) || is_punctuation(signs_[i - 1])) return false;
    const auto margin = [&](const Box& box) { return std::max(0.0, 0.55 * row_.height() - box.width()) / 2; };
    const Box& before = row_.cells[i - 1].box;
    const Box& after = row_.cells[i].box;
    return after.low.x - before.high.x - margin(before) - margin(after) > 0.42 * row_.height();
  }

  void read_stretch(const Sheet& sheet, Ocr& ocr, const Attempt& attempt, std::pair<size_t, size_t> stretch,
                    Reading& reading) const {
    const auto [first, end] = stretch;
    std::vector<const Cell*> cells;
    size_t letters = 0;
    bool clumped = false;
    for (size_t i = first; i < end; ++i) {
      cells.push_back(&row_.cells[i]);
      letters += signs_[i].empty() ? 1 : 0;
      clumped = clumped || row_.cells[i].box.width() > 1.05 * row_.height();
    }
    std::vector<Ocr::Symbol> symbols;
    if (letters > 0) symbols = ocr.recognise(draw_cells(sheet, row_, cells, attempt.rendering), attempt.alphabet);
    std::vector<Ocr::Symbol> plain = symbols;
    std::erase_if(plain, [](const Ocr::Symbol& symbol) { return is_punctuation(symbol.text); });
    double confidence = 1;
    for (const Ocr::Symbol& symbol : plain) confidence = std::min(confidence, symbol.confidence);
    if (plain.size() == letters) {
      for (size_t i = first, next = 0; i < end; ++i) {
        if (i > first && spaced(i)) reading.text += ' ';
        reading.text += signs_[i].empty() ? std::string_view(plain[next++].text) : signs_[i];
      }
    } else {
      for (const Ocr::Symbol& symbol : symbols) reading.text += (symbol.after_space ? " " : "") + symbol.text;
      confidence *= clumped && plain.size() > letters ? 0.92 : 0.6;
    }
    // Forbidding letters forces an answer, and Tesseract's confidence does not show that.
    if (*attempt.alphabet != '\0') confidence *= 0.7;
    reading.confidence = std::min(reading.confidence, confidence);
  }

  LevelRow row_;
  std::vector<std::string_view> signs_;
};

}  // namespace

Reading TextReader::read(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                         const Expected& expected) {
  constexpr double kUpsideDown = 0.8;  // 6 and 9 read well both ways, so the second way must be clearly better.
  std::array lines{Line(characters, direction), Line(characters, std::remainder(direction + kPi, 2 * kPi))};
  if (lines[1].upright_signs() > lines[0].upright_signs()) std::swap(lines[0], lines[1]);
  Reading best{"", 0, direction};
  double best_score = 0;
  for (size_t way = 0; way < lines.size() && lines[way].legible(); ++way) {
    for (const Attempt& attempt : kAttempts) {
      Reading reading = lines[way].read(sheet, ocr_, attempt);
      if (way > 0) reading.confidence *= kUpsideDown;
      const double score = reading.confidence * (expected(reading.text) ? 1 : 0.4);
      if (score > best_score) {
        best_score = score;
        best = std::move(reading);
      }
      if (best_score >= (way > 0 ? kUpsideDown : 1) * kSure) return best;
    }
    if (best_score >= kUpsideDown) break;
  }
  return best;
}

}  // namespace linewise
