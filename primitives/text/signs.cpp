#include "primitives/text/signs.hpp"

#include "primitives/geometry/relations.hpp"

namespace linewise {
namespace {

using Cell = LevelRow::Cell;

/// The share of the way from `a` to `b`, both in fractions of the cell's box, that lies on the cell's ink.
double inked(const Cell& cell, Point a, Point b) {
  constexpr int kSamples = 16;
  int count = 0;
  for (int i = 0; i < kSamples; ++i) {
    const Point share = Segment{a, b}.at((i + 0.5) / kSamples);
    const Point p = cell.box.low + Point{share.x * cell.box.width(), share.y * cell.box.height()};
    count += std::any_of(cell.pieces.begin(), cell.pieces.end(), [&](auto& piece) { return covers(piece, p); }) ? 1 : 0;
  }
  return double(count) / kSamples;
}

/// The most ink on any level line between two heights of the cell.
double best_bar(const Cell& cell, double from, double to) {
  double most = 0;
  for (int i = 0; i <= 12; ++i) {
    const double y = std::lerp(from, to, i / 12.0);
    most = std::max(most, inked(cell, {0.05, y}, {0.95, y}));
  }
  return most;
}

/// A cross in the top `share` of the cell: a bar and a stem through the middle, and bare corners.
bool has_cross(const Cell& cell, double share) {
  double stem = 0;
  for (const double x : {0.44, 0.5, 0.56}) stem = std::max(stem, inked(cell, {x, 0.05 * share}, {x, 0.9 * share}));
  double corners = 0;
  for (const double x : {0.0, 0.78}) {
    for (const double y : {0.12, 0.86}) corners = std::max(corners, inked(cell, {x, y * share}, {x + 0.22, y * share}));
  }
  return stem > 0.85 && corners < 0.3 && best_bar(cell, 0.35 * share, 0.65 * share) > 0.85;
}

bool is_plus_minus(const Cell& cell) {
  return best_bar(cell, 0.86, 0.99) > 0.72 && (has_cross(cell, 0.68) || has_cross(cell, 0.76) || has_cross(cell, 0.84));
}

}  // namespace

std::string_view sign_in(const Cell& cell, const LevelRow& row) {
  const double width = cell.box.width() / row.height();
  const double height = cell.box.height() / row.height();
  // 0 at the baseline and 1 at the top of capitals.
  const double foot = (row.baseline - cell.box.high.y) / row.height();
  const double head = foot + height;
  const auto is_dot = [&](const Shape& piece) { return piece.box.size() < 0.36 * row.height(); };
  if (cell.pieces.size() == 2 && is_dot(cell.pieces[0]) && is_dot(cell.pieces[1]) && foot < 0.15 && head > 0.5)
    return ":";
  if (head < 0.12 && width >= 0.42) return "_";
  if (head < 0.42 && width < 0.42 && (foot < 0.17 || width < 1.5 * height))
    return height > 1.35 * width && foot < -0.07 ? "," : ".";
  if (height < 0.24 && width > 1.5 * height && foot > 0.15 && head < 0.75) return "-";
  if (foot > 0.33 && head > 0.78 && height > 0.2 && width > 0.7 * height && width < 1.4 * height) return "°";
  if (height > 0.45 && width > 0.35 && width < 1.1 && is_plus_minus(cell)) return "±";
  if (height > 0.35 && width > 0.7 * height && width < 1.4 * height && has_cross(cell, 1)) return "+";
  return {};
}

}  // namespace linewise
