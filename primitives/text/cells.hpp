#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// A row of text turned level: x runs along it and y down, as on a page.
struct LevelRow {
  /// One character's place, with the pieces of ink that stand over each other there.
  struct Cell {
    std::vector<Shape> pieces;
    Box box;
  };

  double direction = 0;  ///< Of its x axis on the sheet.
  std::vector<Cell> cells;
  double top = 0;  ///< Of capitals and digits.
  double baseline = 0;
  double stroke = 0;  ///< The width of its strokes.

  double height() const { return baseline - top; }
  Point on_sheet(Point p) const { return unit_at(direction) * p.x - left_of(unit_at(direction)) * p.y; }
};

/// A piece of ink as a polygon, turned so that the unit vector `forward` points to the right.
Shape turned(const Shape& shape, Point forward);

/// Turns the polygons of a row level, sorts them into cells, and drops specks.
LevelRow level_row(const std::vector<Shape>& characters, double direction);

}  // namespace linewise
