// A scan is classified in tiles, each with a margin of context, so that memory does not grow with it.
#pragma once

#include "primitives/geo/georeference.hpp"
#include "primitives/layers/features.hpp"

namespace linewise {

inline constexpr int kTileMargin = 64;

/// Without its margin.
struct Tile {
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;

  /// Where a pixel, counted from the tile's corner, is in its planes.
  ptrdiff_t index(int x, int y) const {
    return ptrdiff_t{y + kTileMargin} * (width + 2 * kTileMargin) + x + kTileMargin;
  }
};

/// Of about equal size.
std::vector<Tile> tiles_over(int width, int height);

/// How a picture is turned, scaled and tinted before it is cut into tiles.
struct TileView {
  Affine to_image;
  std::array<float, 3> gains{1, 1, 1};
  float contrast = 1;
};

/// Beyond the image's edge it is mirrored.
std::array<Plane, 3> colour_of_tile(const ColourImage& image, const Tile& tile, const TileView& view = {});

}  // namespace linewise
