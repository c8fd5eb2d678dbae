#include "primitives/text/cells.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {

Shape turned(const Shape& shape, Point forward) {
  std::vector<Point> ring;
  for (const Point p : shape.vertices()) ring.push_back({dot(p, forward), -dot(p, left_of(forward))});
  Shape level = Shape::polygon(std::move(ring));
  if (shape.kind != Shape::Kind::Polygon) return level;
  for (const Shape& hole : shape.parts) level.parts.push_back(turned(hole, forward));
  return level;
}

namespace {

void measure(LevelRow& row, const std::vector<Shape>& pieces) {
  std::vector<double> heights;
  heights.reserve(pieces.size());
  for (const Shape& piece : pieces) heights.push_back(piece.box.height());
  const double tall = 0.7 * quantile(heights, 0.8);
  std::vector<double> tops;
  std::vector<double> feet;
  std::vector<double> strokes;
  for (const Shape& piece : pieces) {
    if (piece.box.height() < tall) continue;
    tops.push_back(piece.box.low.y);
    feet.push_back(-piece.box.high.y);
    strokes.push_back(2 * area(piece) / std::max(1.0, perimeter(piece)));
  }
  // Negated, so that of two characters the shorter sets both lines: brackets and slashes overshoot.
  row.top = median(tops);
  row.baseline = -median(feet);
  row.stroke = median(strokes);
}

/// A hair or dot that is too fine for the pen, or a dot that is neither on the baseline nor over a letter.
bool is_speck(const Shape& piece, const LevelRow& row, const std::vector<Shape>& pieces) {
  const bool hangs = std::abs(piece.box.centre().y - row.baseline) < 0.15 * row.height();
  if (piece.box.size() > 0.28 * row.height()) return !hangs && 2 * area(piece) < 0.45 * row.stroke * perimeter(piece);
  if (area(piece) < 0.3 * row.stroke * row.stroke) return true;
  if (std::abs(piece.box.high.y - row.baseline - 0.05 * row.height()) < 0.2 * row.height()) return false;
  if (piece.box.size() > 2.2 * row.stroke) return false;
  const double x = piece.box.centre().x;
  return std::none_of(pieces.begin(), pieces.end(), [&](const Shape& other) {
    return other.box.low.y > piece.box.high.y && other.box.low.x <= x && x <= other.box.high.x;
  });
}

bool shares_place(const Box& a, const Box& b, double height) {
  const double shared = Interval{a.low.x, a.high.x}.overlap({b.low.x, b.high.x});
  const Box& narrow = a.width() < b.width() ? a : b;
  const Box& wide = a.width() < b.width() ? b : a;
  // A point may be tucked under the arm of a 7, and a comma under any neighbour.
  const bool tucked =
      narrow.size() < 0.5 * height && wide.height() > 0.8 * height && narrow.high.y > wide.high.y - 0.1 * height &&
      (narrow.high.y > wide.high.y + 0.08 * height || narrow.centre().x > wide.centre().x + 0.3 * wide.width());
  return shared > 0.55 * narrow.width() && !tucked;
}

}  // namespace

LevelRow level_row(const std::vector<Shape>& characters, double direction) {
  LevelRow row{direction};
  std::vector<Shape> pieces;
  pieces.reserve(characters.size());
  for (const Shape& character : characters) pieces.push_back(turned(character, unit_at(direction)));
  std::stable_sort(pieces.begin(), pieces.end(), [](auto& a, auto& b) { return a.box.centre().x < b.box.centre().x; });
  measure(row, pieces);
  for (const Shape& piece : pieces) {
    if (is_speck(piece, row, pieces)) continue;
    if (row.cells.empty() || !shares_place(row.cells.back().box, piece.box, row.height())) row.cells.emplace_back();
    row.cells.back().pieces.push_back(piece);
    row.cells.back().box.add(piece.box);
  }
  return row;
}

}  // namespace linewise
