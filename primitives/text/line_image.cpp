#include "primitives/text/line_image.hpp"

#include "primitives/geometry/polyline.hpp"

namespace linewise {
namespace {

constexpr int kLineHeight = 48;
constexpr double kMargin = 12;
constexpr double kFringe = 1.2;  // How far outside its polygon, in pixels, a character's grey edge is taken.

bool belongs(const LevelRow::Cell& cell, Point p) {
  return std::any_of(cell.pieces.begin(), cell.pieces.end(), [&](const Shape& piece) {
    if (!piece.box.grown(kFringe).holds(p)) return false;
    if (ring_holds(piece.points, p)) return true;
    for (size_t i = 0, before = piece.points.size() - 1; i < piece.points.size(); before = i++) {
      if (distance(p, Segment{piece.points[before], piece.points[i]}) < kFringe) return true;
    }
    return false;
  });
}

/// The mean darkness of the square of side `size` around a point of the level row.
double darkness_around(const Sheet& sheet, const LevelRow& row, Point p, double size) {
  double sum = 0;
  for (const Point corner : {Point{-1, -1}, Point{1, -1}, Point{-1, 1}, Point{1, 1}}) {
    sum += sheet.darkness(row.on_sheet(p + corner * (size / 4)));
  }
  return sum / 4;
}

}  // namespace

GreyImage draw_cells(const Sheet& sheet, const LevelRow& row, std::span<const LevelRow::Cell* const> cells,
                     const Rendering& rendering) {
  constexpr double kWidest = 8000;
  const Point scale = Point{rendering.stretch, 1} * (rendering.height / row.height());
  std::vector<double> lefts;  // Of each cell in the image.
  double right = kMargin;
  for (size_t i = 0; i < cells.size(); ++i) {
    const double gap = i == 0 ? 0 : cells[i]->box.low.x - cells[i - 1]->box.high.x;
    lefts.push_back(right + (i > 0 && rendering.spacing > 0 ? rendering.spacing * row.height() : gap) * scale.x);
    right = lefts.back() + cells[i]->box.width() * scale.x;
  }
  const int width = static_cast<int>(std::clamp(right + kMargin, 1.0, kWidest));
  std::vector<double> darkness(static_cast<size_t>(width) * kLineHeight);
  for (size_t i = 0; i < cells.size(); ++i) {
    const int last =
        std::min(width, static_cast<int>(std::min(lefts[i] + cells[i]->box.width() * scale.x, kWidest)) + 3);
    for (int y = 0; y < kLineHeight; ++y) {
      for (int x = static_cast<int>(std::clamp(lefts[i] - 2, 0.0, kWidest)); x < last; ++x) {
        const Point p{cells[i]->box.low.x + (x + 0.5 - lefts[i]) / scale.x,
                      (row.top + row.baseline) / 2 + (y + 0.5 - kLineHeight / 2.0) / scale.y};
        if (belongs(*cells[i], p))
          darkness[static_cast<size_t>(y) * width + x] = darkness_around(sheet, row, p, 1 / scale.y);
      }
    }
  }
  const double black = std::max(0.1, 0.85 * *std::max_element(darkness.begin(), darkness.end()));
  GreyImage image(width, kLineHeight);
  for (int y = 0; y < kLineHeight; ++y) {
    for (int x = 0; x < width; ++x) {
      const double level = std::clamp(1.1 * darkness[static_cast<size_t>(y) * width + x] / black - 0.1, 0.0, 1.0);
      image.row(y)[x] = static_cast<uint8_t>(std::lround(255 * (1 - level)));
    }
  }
  return image;
}

}  // namespace linewise
