#include "tools/teach/preview.hpp"

namespace linewise {
namespace {

constexpr double kMostPreviewed = 1e6;  // Pixels.
constexpr int kEvenOdds = 128;          // Of a layer's probability.
constexpr int kPlaceSide = 32;          // Pixels. Doubt is summed over squares, as every outline has a thin rim of it.
constexpr double kPlacesApart = 3 * kPlaceSide;
constexpr size_t kMostPlaces = 20;
constexpr double kLeastDoubt = 0.02;  // A square's mean, where 1 is even odds.

Box window_in(const Box& view, const PaintedSheet& sheet, const std::vector<BrushStroke>& strokes) {
  const Box seen = sheet.within(view);
  const double share = std::min(1.0, std::sqrt(kMostPreviewed / (seen.width() * seen.height())));
  const Point half = (seen.high - seen.low) * (share / 2);
  const Point wanted =
      !strokes.empty() && seen.holds(strokes.back().points.back()) ? strokes.back().points.back() : seen.centre();
  const Point middle{std::min(std::max(wanted.x, seen.low.x + half.x), seen.high.x - half.x),
                     std::min(std::max(wanted.y, seen.low.y + half.y), seen.high.y - half.y)};
  return sheet.within({middle - half, middle + half});
}

struct PixelVerdict {
  size_t chosen = 0;  ///< As in LayerPreview::pixels.
  int doubt = 0;      ///< Up to kEvenOdds.
};

/// Lines lie over areas. There is doubt where a class has even odds, and where two areas claim the pixel.
PixelVerdict verdict_at(const LayerModel& model, const std::vector<TaughtLayer>& layers, int x, int y) {
  PixelVerdict verdict;
  int best = 0;
  int best_area = 0;
  for (size_t i = 0; i < layers.size(); ++i) {
    const int level = layers[i].probability.row(y)[x];
    const bool lines = model.classes[i].lines;
    verdict.doubt = std::max(verdict.doubt, kEvenOdds - std::abs(level - kEvenOdds));
    if (level < kEvenOdds) continue;
    if (!lines && best_area > 0) verdict.doubt = std::max(verdict.doubt, kEvenOdds - std::abs(level - best_area));
    if (!lines) best_area = std::max(best_area, level);
    const int rank = lines ? level + kEvenOdds : level;
    if (rank > best) verdict.chosen = i + 1;
    best = std::max(best, rank);
  }
  return verdict;
}

bool is_painted(const std::vector<BrushStroke>& strokes, Point at) {
  return std::any_of(strokes.begin(), strokes.end(), [&](const BrushStroke& stroke) {
    for (size_t i = 0; i < stroke.points.size(); ++i) {
      if (distance(at, Segment{stroke.points[i == 0 ? 0 : i - 1], stroke.points[i]}) < (stroke.width + kPlaceSide) / 2)
        return true;
    }
    return false;
  });
}

}  // namespace

LayerPreview preview_layers(const LayerModel& model, const PaintedSheet& sheet, const Box& view,
                            const std::vector<BrushStroke>& strokes) {
  LayerPreview preview{window_in(view, sheet, strokes)};
  const Box& window = preview.window;
  const Box context = sheet.within(window.grown(kLayerContext));
  const std::vector<TaughtLayer> layers = classify_pixels(model, sheet.cut(context));
  for (const TaughtLayer& layer : layers) preview.classes.push_back(layer.name);

  const Point inset = window.low - context.low;
  const int width = int(window.width());
  const int height = int(window.height());
  const size_t columns = width / kPlaceSide + 1;
  std::vector<std::pair<double, Point>> squares(columns * (height / kPlaceSide + 1));
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const PixelVerdict verdict = verdict_at(model, layers, x + int(inset.x), y + int(inset.y));
      preview.pixels += static_cast<char>(verdict.chosen);
      auto& [doubt, corner] = squares[columns * (y / kPlaceSide) + x / kPlaceSide];
      doubt += verdict.doubt / double(kEvenOdds * kPlaceSide * kPlaceSide);
      corner = window.low + Point{double(x - x % kPlaceSide), double(y - y % kPlaceSide)};
    }
  }

  std::stable_sort(squares.begin(), squares.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
  for (const auto& [doubt, corner] : squares) {
    if (doubt < kLeastDoubt || preview.unsure.size() == kMostPlaces) break;
    const Box place = sheet.within({corner, corner + Point{kPlaceSide, kPlaceSide}});
    const auto is_near = [&](const Box& other) { return distance(other.centre(), place.centre()) < kPlacesApart; };
    if (std::none_of(preview.unsure.begin(), preview.unsure.end(), is_near) && !is_painted(strokes, place.centre()))
      preview.unsure.push_back(place);
  }
  return preview;
}

}  // namespace linewise
