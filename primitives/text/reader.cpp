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

}  // namespace

Reading TextReader::read(const Sheet& sheet, const std::vector<Shape>& characters, double direction,
                         const Expected& expected) {
  std::array lines{Line(characters, direction), Line(characters, std::remainder(direction + kPi, 2 * kPi))};
  if (lines[1].uprightness() > lines[0].uprightness() + 0.7) std::swap(lines[0], lines[1]);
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
