#include "primitives/text/reader.hpp"

#include <array>

#include "primitives/text/line.hpp"

namespace linewise {
namespace {

constexpr double kSure = 0.84;
constexpr double kUpsideDown = 0.8;  // 6 and 9 read well both ways, so the second way must be clearly better.
constexpr double kUnexpected = 0.4;

constexpr std::array kAttempts{Attempt{{26, 1, 0}}, Attempt{{21, 1.15, 0}, true}, Attempt{{30, 0.9, 0.18}, true}};

/// A speck on the baseline passes for a point. One at either end of the row, or next to another, is left out.
std::string without_stray_points(std::string text) {
  const auto point = [&](size_t i) { return text[i] == '.' || text[i] == ','; };
  for (size_t i = text.size(); i-- > 0;) {
    if (point(i) && (i == 0 || i + 1 == text.size() || point(i + 1))) text.erase(i, 1);
  }
  return text;
}

/// The likelier way up first.
std::array<Line, 2> both_ways(const std::vector<Shape>& characters, double direction) {
  std::array lines{Line(characters, direction), Line(characters, std::remainder(direction + kPi, 2 * kPi))};
  if (lines[1].uprightness() > lines[0].uprightness() + 0.7) std::swap(lines[0], lines[1]);
  return lines;
}

/// With the point of its first number dropped, or, if that has none, with one in each place.
void add_point_variants(const std::string& text, std::vector<std::string>& all) {
  const size_t first = std::min(text.find_first_of("0123456789.,"), text.size());
  const size_t end = std::min(text.find_first_not_of("0123456789., ", first), text.size());
  if (const size_t point = text.find_first_of(".,", first); point < end) {
    all.push_back(std::string(text).erase(point, 1));
    return;
  }
  for (size_t at = first; at < end; ++at) all.push_back(std::string(text).replace(at, text[at] == ' ' ? 1 : 0, 1, '.'));
}

}  // namespace

Reading TextReader::read_words(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                               bool either_way) {
  constexpr double kClear = 0.93;
  std::vector lines{Line(characters, direction)};
  if (either_way) lines.emplace_back(characters, std::remainder(direction + kPi, 2 * kPi));
  Reading best{"", 0, direction};
  for (size_t way = 0; way < lines.size() && lines[way].legible() && best.confidence < 0.9; ++way) {
    for (size_t i = 0; i < 2 && best.confidence < kClear; ++i) {
      Reading reading = lines[way].read_words(sheet, ocr_, kAttempts[i].rendering);
      reading.confidence *= way == 0 ? 1 : 0.93;
      if (reading.confidence > best.confidence) best = std::move(reading);
    }
  }
  return best;
}

std::vector<std::string> TextReader::alternatives(const Sheet& sheet, const std::vector<Shape>& characters,
                                                  double direction) {
  std::vector<std::string> all;
  for (const Line& line : both_ways(characters, direction)) {
    if (!line.legible()) continue;
    const size_t first = all.size();
    for (const Attempt& attempt : kAttempts) all.push_back(without_stray_points(line.read(sheet, ocr_, attempt).text));
    const std::vector<std::string> guesses = line.guesses();
    all.insert(all.end(), guesses.begin(), guesses.end());
    add_point_variants(std::string(all[first]), all);
    add_point_variants(guesses.front(), all);
  }
  std::vector<std::string> distinct;
  for (std::string& text : all) {
    if (std::find(distinct.begin(), distinct.end(), text) == distinct.end()) distinct.push_back(std::move(text));
  }
  return distinct;
}

Reading TextReader::read(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                         const Expected& expected) {
  const std::array lines = both_ways(characters, direction);
  Reading best{"", 0, direction};
  double best_score = 0;
  for (size_t way = 0; way < lines.size() && lines[way].legible() && best_score < kUpsideDown; ++way) {
    const double weight = way == 0 ? 1 : kUpsideDown;
    bool as_expected = false;
    for (Attempt attempt : kAttempts) {
      attempt.figures = attempt.figures && !as_expected;
      Reading reading = lines[way].read(sheet, ocr_, attempt);
      reading.confidence *= weight;
      if (const std::string tidy = without_stray_points(reading.text); !expected(reading.text) && expected(tidy)) {
        reading.text = tidy;
      }
      const bool wanted = expected(reading.text);
      as_expected = as_expected || (wanted && !attempt.figures && reading.confidence > 0.62);
      const double score = reading.confidence * (wanted ? 1 : attempt.figures ? 0 : kUnexpected);
      if (score > best_score) {
        best_score = score;
        best = std::move(reading);
      }
      if (best_score >= weight * kSure) return best;
    }
  }
  return best;
}

}  // namespace linewise
