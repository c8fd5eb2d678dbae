// Where ink meets paper, to a fraction of a pixel. A stroke has an edge on each side, and the two face apart.
#pragma once

#include <optional>

#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

struct Edge {
  Point at;
  Point out;  ///< A unit vector towards the paper.
};

class Edges {
 public:
  /// Of the grey image, or of the ink if that is empty. They are sought near the ink, and smoothed to suit the pen.
  Edges(const GreyImage& grey, const Bitmap& ink, double pen);

  /// How far ahead of `from` the nearest edge is that faces as it does; negative if that is behind.
  std::optional<double> ahead_of(const Edge& from, double reach) const;

  /// Calls `visit(edge)` once for each pixel of length.
  template <class Visit>
  void each_in(const Box& window, const Visit& visit) const {
    for (int y = std::max(0, int(window.low.y) / kTile); y <= std::min(rows_ - 1, int(window.high.y) / kTile); ++y) {
      for (int x = std::max(0, int(window.low.x) / kTile); x <= std::min(columns_ - 1, int(window.high.x) / kTile);
           ++x) {
        for (const Edge& edge : tiles_[size_t(y) * columns_ + x].edges) {
          if (window.holds(edge.at)) visit(edge);
        }
      }
    }
  }

 private:
  static constexpr int kTile = 32;  // Pixels.
  static constexpr double kUnit = 120;

  /// The edge that passes by a pixel, in parts of kUnit. All are zero if none does.
  struct Cell {
    int8_t x = 0;
    int8_t y = 0;
    int8_t ahead = 0;  ///< Of the pixel's middle.
  };
  struct Tile {
    std::vector<Cell> cells;  ///< Empty on blank paper.
    std::vector<Edge> edges;
  };

  /// `levels` are those of the tile with a border.
  static Tile tile_of(std::vector<float> levels, int border, const std::vector<float>& bell, Point corner);

  int columns_;
  int rows_;
  std::vector<Tile> tiles_;
};

}  // namespace linewise
