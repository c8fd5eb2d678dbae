#include "primitives/layers/tiles.hpp"

namespace linewise {
namespace {

constexpr int kLargestTile = 512;

int mirrored_into(int at, int size) {
  if (at >= 0 && at < size) return at;
  const int folded = (at % (2 * size) + 2 * size) % (2 * size);
  return folded < size ? folded : 2 * size - 1 - folded;
}

}  // namespace

std::vector<Tile> tiles_over(int width, int height) {
  const int64_t columns = (width + kLargestTile - 1) / kLargestTile;
  const int64_t rows = (height + kLargestTile - 1) / kLargestTile;
  std::vector<Tile> tiles;
  for (int64_t row = 0; row < rows; ++row) {
    for (int64_t column = 0; column < columns; ++column) {
      const auto left = static_cast<int>(width * column / columns);
      const auto top = static_cast<int>(height * row / rows);
      tiles.push_back({left, top, static_cast<int>(width * (column + 1) / columns) - left,
                       static_cast<int>(height * (row + 1) / rows) - top});
    }
  }
  return tiles;
}

std::array<Plane, 3> colour_of_tile(const ColourImage& image, const Tile& tile, const TileView& view) {
  constexpr float kUsualPaper = 220;
  const Plane blank(tile.width + 2 * kTileMargin, tile.height + 2 * kTileMargin);
  std::array planes{blank, blank, blank};
  const int width = image[0].width();
  const int height = image[0].height();
  std::array<const uint8_t*, 3> pixels{};
  for (size_t k = 0; k < 3; ++k) pixels[k] = image[image[k].empty() ? 0 : k].row(0).data();
  for (int y = -kTileMargin; y < tile.height + kTileMargin; ++y) {
    for (int x = -kTileMargin; x < tile.width + kTileMargin; ++x) {
      const Point at = view.to_image({tile.left + x + 0.5, tile.top + y + 0.5}) - Point{0.5, 0.5};
      // Truncation is quicker than floor, and the same once the number is positive.
      constexpr int kShift = 1 << 20;
      const int column = static_cast<int>(at.x + kShift) - kShift;
      const int row = static_cast<int>(at.y + kShift) - kShift;
      const auto across = static_cast<float>(at.x - column);
      const auto down = static_cast<float>(at.y - row);
      const int left = mirrored_into(column, width);
      const int right = mirrored_into(column + 1, width);
      const ptrdiff_t upper = ptrdiff_t{mirrored_into(row, height)} * width;
      const ptrdiff_t lower = ptrdiff_t{mirrored_into(row + 1, height)} * width;
      for (size_t k = 0; k < 3; ++k) {
        const auto in_row = [&](const uint8_t* line) {
          return float(line[left]) + across * float(line[right] - line[left]);
        };
        const float above = in_row(pixels[k] + upper);
        const float level = above + down * (in_row(pixels[k] + lower) - above);
        planes[k].data()[tile.index(x, y)] =
            std::max(0.0F, view.gains[k] * (kUsualPaper + view.contrast * (level - kUsualPaper)));
      }
    }
  }
  return planes;
}

}  // namespace linewise
