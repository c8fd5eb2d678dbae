#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// Characters that stand side by side on one baseline.
struct Row {
  std::vector<size_t> members;  ///< Indices of the characters, in reading order.
  Shape box;                    ///< Around them, facing the way that they are read.
  double height = 0;            ///< Of the tall ones.
};

/// The direction along a line in which it is read from the bottom or the right of the sheet.
double reading_direction(double along);

/// Sorts a cluster of characters into parallel rows, broken at spaces wider than `gap` heights. What fits no row is
/// left out. A lone character does not show which way it stands, so it gives a row for each likely way.
/// A row also ends where it goes on as two, one over the other. If `direction` is given, rows run that way.
std::vector<Row> find_rows(const std::vector<Shape>& shapes, double gap, std::optional<double> direction = {});

}  // namespace linewise
