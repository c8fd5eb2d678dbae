#pragma once

#include "primitives/text/skeletons.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {

/// Writes a text in plain strokes, from the start of its baseline.
inline void write_text(Canvas& canvas, const std::string& text, Point start, double height, double degrees = 0) {
  const Point ahead = unit_at(degrees * kDegree);
  const auto placed = [&](Point p) { return start + (ahead * p.x - left_of(ahead) * p.y) * (height * 8 / 9); };
  for (const std::vector<Point>& stroke : lettering_strokes(text)) {
    for (size_t i = 1; i < stroke.size(); ++i) canvas.line(placed(stroke[i - 1]), placed(stroke[i]), height / 9);
  }
}

}  // namespace linewise::test
