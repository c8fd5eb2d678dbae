#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// The ribbons of a bitmap as a network of smooth lines, each of which begins and ends exactly at a node.
struct Midlines {
  struct Line {
    Shape shape;
    double width = 0;  ///< The ribbon's median.
    uint32_t from = 0;
    uint32_t to = 0;
  };
  struct Node {
    Point at;
    size_t degree = 0;
  };
  std::vector<Line> lines;
  std::vector<Node> nodes;
};

/// Dead ends shorter than `spur` pixels are dropped. Forks that are less than the ribbon's width apart become one, and
/// each is put where the lines that come to it would meet.
Midlines find_midlines(const Bitmap& bits, double spur);

}  // namespace linewise
