// Reading a row of words or codes. Tesseract sees the whole row. It invents and loses small marks, so where its other
// characters can be matched one to one with the cells, the marks are taken from the cells.
#include <array>
#include <utility>

#include "primitives/text/line.hpp"

namespace linewise {
namespace {

constexpr double kPlainLikeness = 0.86;

bool is_figure(std::string_view text) { return text.size() == 1 && text[0] >= '0' && text[0] <= '9'; }

bool is_mark(std::string_view text) {
  constexpr std::array kSmallMarks{".", ",", ":", ";", "-", "_", "'", "\"", "`", "‘", "’", "“", "”", "—", "~", "°"};
  return std::find(kSmallMarks.begin(), kSmallMarks.end(), text) != kSmallMarks.end();
}

/// Among letters a shape overrules Tesseract only if it is plain; among digits, if it is at all better.
Ocr::Symbol settled(const Ocr::Symbol& seen, const Likeness& likeness, bool among_digits) {
  if (among_digits && (seen.text == "O" || seen.text == "o")) return {"0", 0.9};
  if (likeness.score() < kPlainLikeness) return seen;
  const std::string shape(likeness.best() == "⌀" ? "0" : likeness.best());
  if (shape == seen.text) return {shape, std::max(seen.confidence, 0.97)};
  const double doubt = likeness.behind(seen.text);
  const bool sign = seen.text.size() == 1 && std::string_view("$§|!&@").find(seen.text) != std::string_view::npos;
  const bool stem = seen.text == "I" || seen.text == "l" || seen.text == "i" || seen.text == "t";
  const bool overruled = is_figure(shape)
                             ? sign || ((among_digits || is_figure(seen.text)) && doubt > 0.03 && (doubt < 1 || stem))
                             : sign || (is_figure(seen.text) && doubt > 0.05 && shape != "O");
  return overruled ? Ocr::Symbol{shape, 0.85} : seen;
}

}  // namespace

Reading Line::read_words(const Sheet& sheet, Ocr& ocr, const Rendering& rendering) const {
  std::vector<const LevelRow::Cell*> cells;
  std::vector<size_t> letters;
  bool all_digits = true;
  for (size_t i = 0; i < looks_.size(); ++i) {
    const Look& look = looks_[i];
    cells.push_back(&row_.cells[i]);
    if (is_mark(look.sign) || row_.cells[i].box.height() < 0.42 * row_.height()) continue;
    letters.push_back(i);
    all_digits =
        all_digits && look.likeness && is_figure(look.likeness->best()) && look.likeness->score() > kPlainLikeness;
  }
  // Tesseract makes little of a few digits between marks, as in "1:1".
  if (all_digits && !letters.empty() && letters.size() < looks_.size())
    return {guesses().front(), 0.94, row_.direction};

  std::vector<Ocr::Symbol> symbols = ocr.recognise(draw_cells(sheet, row_, cells, rendering));
  std::vector<Ocr::Symbol> plain;
  bool space = false;
  for (const Ocr::Symbol& symbol : symbols) {
    space = space || symbol.after_space;
    if (!is_mark(symbol.text))
      plain.push_back({symbol.text, symbol.confidence, std::exchange(space, false) && !plain.empty()});
  }
  const bool paired = plain.size() == letters.size();
  if (paired) {
    symbols = with_marks(plain, letters);
  } else {
    while (!symbols.empty() && is_mark(symbols.front().text) && (letters.empty() || letters.front() == 0))
      symbols.erase(symbols.begin());
    while (!symbols.empty() && is_mark(symbols.back().text) && (letters.empty() || letters.back() + 1 == looks_.size()))
      symbols.pop_back();
  }
  Reading reading{"", 0, row_.direction};
  double least = 1;
  for (const Ocr::Symbol& symbol : symbols) {
    reading.text.append(symbol.after_space && !reading.text.empty() ? " " : "").append(symbol.text);
    reading.confidence += symbol.confidence / double(symbols.size());
    least = std::min(least, symbol.confidence);
  }
  const double counted =
      double(std::min(plain.size(), letters.size())) / double(std::max({plain.size(), letters.size(), size_t{1}}));
  reading.confidence = (0.6 * reading.confidence + 0.4 * least) * (plain.empty() ? 0
                                                                   : paired      ? 1
                                                                                 : 0.5 + 0.45 * counted);
  return reading;
}

std::vector<Ocr::Symbol> Line::with_marks(const std::vector<Ocr::Symbol>& plain,
                                          const std::vector<size_t>& letters) const {
  std::vector<Ocr::Symbol> symbols;
  for (size_t cell = 0, next = 0; cell < looks_.size(); ++cell) {
    const Look& look = looks_[cell];
    const double gap = cell == 0 ? 0 : (row_.cells[cell].box.low.x - row_.cells[cell - 1].box.high.x) / row_.height();
    if (next == letters.size() || letters[next] != cell) {
      const bool high = row_.cells[cell].box.high.y < row_.top + 0.5 * row_.height();
      if (!look.sign.empty() || high)
        symbols.push_back({std::string(look.sign.empty() ? "'" : look.sign), 1, look.sign == "-" && gap > 0.45});
      continue;
    }
    const auto figure_at = [&](size_t i, size_t later) {
      return i < plain.size() && is_figure(plain[i].text) && !plain[later].after_space;
    };
    Ocr::Symbol symbol = plain[next];
    if (look.sign == "±" || look.sign == "+" || (look.sign == "⌀" && !is_figure(symbol.text))) {
      symbol = {std::string(look.sign), 0.9};
    } else if (look.likeness) {
      symbol = settled(symbol, *look.likeness, figure_at(next - 1, next) || figure_at(next + 1, next + 1));
    }
    symbol.after_space = plain[next].after_space ? gap > 0.25 : gap > 0.9;
    symbols.push_back(std::move(symbol));
    ++next;
  }
  return symbols;
}

}  // namespace linewise
