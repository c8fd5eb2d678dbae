// Signs that are told by shape are cut out, and the stretches between them go to Tesseract. Points and commas stay in
// the picture, since digits read better in their natural setting. When Tesseract's other characters can be matched
// one to one with the cells, each is checked against its cell's shape, and punctuation and spaces are taken from the
// cells.
#include "primitives/text/line.hpp"

#include "primitives/text/signs.hpp"

namespace linewise {
namespace {

constexpr double kGoodLikeness = 0.84;

bool is_punctuation(std::string_view text) { return text == "." || text == ","; }
bool is_digit(std::string_view text) { return text.size() == 1 && text[0] >= '0' && text[0] <= '9'; }

}  // namespace

Line::Line(const std::vector<Shape>& characters, double direction) : row_(level_row(characters, direction)) {
  if (!legible()) return;
  for (const LevelRow::Cell& cell : row_.cells) {
    Look& look = looks_.emplace_back(Look{sign_in(cell, row_)});
    const double height = cell.box.height() / row_.height();
    if (!look.sign.empty() || height < 0.5 || cell.box.width() > 1.3 * cell.box.height()) continue;
    Likeness likeness(cell.pieces);
    if (likeness.best() == "±" && likeness.score() > 0.8) {
      look.sign = "±";
    } else if (height > 0.8 && cell.box.width() < 1.15 * cell.box.height()) {
      look.likeness = std::move(likeness);
    }
  }
  for (size_t i = 0; i < looks_.size(); ++i) {
    if (const std::string_view sign = slashed_ring(i); !sign.empty()) looks_[i].sign = sign;
  }
}

// In a narrow face only its place tells the diameter sign from a slashed zero: it comes first, and a digit follows.
std::string_view Line::slashed_ring(size_t cell) const {
  const auto& likeness = looks_[cell].likeness;
  if (!likeness || likeness->best() != "⌀" || likeness->score() < 0.78) return {};
  if (row_.cells[cell].box.width() > 0.88 * row_.height()) return "⌀";
  const bool digit_follows = cell + 1 < looks_.size() && looks_[cell + 1].sign.empty();
  if (cell == 0) return digit_follows ? "⌀" : "";
  const Look& before = looks_[cell - 1];
  const bool in_number = before.likeness ? is_digit(before.likeness->best()) || before.likeness->best() == "⌀" ||
                                               before.likeness->best() == "R"
                                         : !before.sign.empty() && (cell > 1 || before.sign != ".");
  return digit_follows && !in_number ? "⌀" : "";
}

double Line::uprightness() const {
  double evidence = 0;
  for (size_t i = 0; i < looks_.size(); ++i) {
    const Look& look = looks_[i];
    const bool ring = look.sign == "°" && !row_.cells[i].pieces.front().parts.empty();
    const bool point = is_punctuation(look.sign) && i + 1 < looks_.size();
    if (i > 0 && (ring || point || look.sign == "±")) evidence += 1;
    if (look.likeness) evidence += 4 * std::max(look.likeness->score(), 0.7);
    if (!look.likeness) evidence += 4 * 0.8;
  }
  return evidence;
}

Reading Line::read(const Sheet& sheet, Ocr& ocr, const Attempt& attempt) const {
  Reading reading{"", 1, row_.direction};
  for (size_t first = 0; first < looks_.size();) {
    size_t end = first;
    while (end < looks_.size() && (looks_[end].sign.empty() || is_punctuation(looks_[end].sign))) ++end;
    if (spaced(first)) reading.text += ' ';
    if (end > first) {
      read_stretch(sheet, ocr, attempt, first, end, reading);
    } else {
      reading.text += looks_[end++].sign;
    }
    first = end;
  }
  return reading;
}

std::vector<std::string> Line::guesses() const {
  std::vector<std::vector<std::string_view>> choices;
  for (size_t i = 0; i < looks_.size(); ++i) {
    const Look& look = looks_[i];
    if (spaced(i)) choices.push_back({" "});
    std::vector<std::string_view>& own = choices.emplace_back();
    if (!look.sign.empty() || !look.likeness) {
      own.push_back(look.sign.empty() ? "?" : look.sign);
      continue;
    }
    own = look.likeness->digits(0.09);
    if (own.empty() || look.likeness->best() == "R") own.insert(own.begin(), look.likeness->best());
  }
  const auto spelt = [&](size_t place, size_t choice) {
    std::string text;
    for (size_t i = 0; i < choices.size(); ++i) text += choices[i][i == place ? choice : 0];
    return text;
  };
  std::vector<std::string> all{spelt(0, 0)};
  for (size_t choice = 1; choice < 4; ++choice) {
    for (size_t place = 0; place < choices.size(); ++place) {
      if (choice < choices[place].size()) all.push_back(spelt(place, choice));
    }
  }
  return all;
}

// A comma that touches a digit shows as a tail below the baseline, at one side of the cell.
bool Line::comma_before(size_t cell) const {
  const auto tail = [&](size_t i) {
    const LevelRow::Cell& own = row_.cells[i];
    Box below;
    for (const Shape& piece : own.pieces) {
      for (const Point p : piece.points) {
        if (p.y > row_.baseline + 0.11 * row_.height()) below.add(p);
      }
    }
    const bool hangs =
        !below.empty() && below.width() < 0.3 * row_.height() && own.box.low.y > row_.top - 0.1 * row_.height();
    return hangs ? (below.centre().x - own.box.centre().x) / own.box.width() : 0;
  };
  return looks_[cell].sign.empty() && looks_[cell - 1].sign.empty() && (tail(cell - 1) > 0.22 || tail(cell) < -0.25);
}

// Narrow characters have wide margins, so their place is taken as wider than their ink.
bool Line::spaced(size_t cell) const {
  if (cell == 0 || is_punctuation(looks_[cell].sign) || is_punctuation(looks_[cell - 1].sign)) return false;
  const auto margin = [&](const Box& box) { return std::max(0.0, 0.6 * row_.height() - box.width()) / 2; };
  const Box& before = row_.cells[cell - 1].box;
  const Box& after = row_.cells[cell].box;
  return after.low.x - before.high.x - margin(before) - margin(after) > 0.42 * row_.height();
}

Ocr::Symbol Line::decide(size_t cell, const Ocr::Symbol& seen, bool figures) const {
  const auto& likeness = looks_[cell].likeness;
  if (!likeness) return seen;
  const std::string shape(likeness->best() == "⌀" ? "0" : likeness->best());
  if (shape == seen.text) return {shape, std::max(seen.confidence, likeness->score() > kGoodLikeness ? 0.97 : 0.8)};
  if (likeness->score() < kGoodLikeness) return seen;
  const double doubt = likeness->behind(seen.text);
  if (is_digit(seen.text)) {
    if (is_digit(shape) && doubt > 0.04) return {shape, 0.88};
    return {seen.text, seen.confidence * (doubt > 0.04 ? 0.7 : 0.9)};
  }
  if (figures && (is_digit(shape) || shape == "R")) return {shape, std::min(0.85, 0.7 + 3 * doubt)};
  return {seen.text, seen.confidence * (is_digit(shape) ? 0.85 : 1)};
}

void Line::read_stretch(const Sheet& sheet, Ocr& ocr, const Attempt& attempt, size_t first, size_t end,
                        Reading& reading) const {
  std::vector<const LevelRow::Cell*> cells;
  size_t letters = 0;
  bool clumped = false;
  for (size_t i = first; i < end; ++i) {
    cells.push_back(&row_.cells[i]);
    letters += looks_[i].sign.empty() ? 1 : 0;
    clumped = clumped || row_.cells[i].box.width() > 1.05 * row_.height();
  }
  std::vector<Ocr::Symbol> symbols;
  if (letters > 0) symbols = ocr.recognise(draw_cells(sheet, row_, cells, attempt.rendering));
  std::vector<Ocr::Symbol> plain = symbols;
  std::erase_if(plain, [](const Ocr::Symbol& symbol) { return is_punctuation(symbol.text); });
  if (plain.size() != letters && attempt.figures && !clumped) plain.assign(letters, {"?", 0});
  if (plain.size() != letters) {
    const double trust = clumped && plain.size() > letters ? 0.92 : 0.6;
    for (const Ocr::Symbol& symbol : symbols) reading.text += (symbol.after_space ? " " : "") + symbol.text;
    for (const Ocr::Symbol& symbol : plain)
      reading.confidence = std::min(reading.confidence, trust * symbol.confidence);
    reading.confidence = std::min(reading.confidence, plain.empty() ? 0 : trust);
    return;
  }
  for (size_t i = first, next = 0; i < end; ++i) {
    const Ocr::Symbol symbol = looks_[i].sign.empty() ? decide(i, plain[next++], attempt.figures)
                                                      : Ocr::Symbol{std::string(looks_[i].sign), 1};
    if (i > first && is_digit(symbol.text) && is_digit({&reading.text.back(), 1}) && comma_before(i))
      reading.text += ',';
    reading.text += (i > first && spaced(i) ? " " : "") + symbol.text;
    reading.confidence = std::min(reading.confidence, symbol.confidence);
  }
}

}  // namespace linewise
