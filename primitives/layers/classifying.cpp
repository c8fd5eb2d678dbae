#include "primitives/layers/classifying.hpp"

#include "primitives/layers/boosting.hpp"
#include "primitives/layers/tiles.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {

Plane greatest_but(const std::vector<Plane>& planes, size_t left_out) {
  Plane greatest(planes[0].width(), planes[0].height());
  for (size_t k = 0; k < planes.size(); ++k) {
    if (k != left_out)
      greatest =
          mapped(greatest, [p = greatest.data(), q = planes[k].data()](ptrdiff_t i) { return std::max(p[i], q[i]); });
  }
  return greatest;
}

std::vector<TaughtLayer> classify_pixels(const LayerModel& model, const ColourImage& image) {
  std::vector<TaughtLayer> layers;
  for (const LayerClass& own : model.classes)
    layers.push_back({own.name, GreyImage(image[0].width(), image[0].height())});
  const std::vector<Tile> tiles =
      layers.empty() ? std::vector<Tile>() : tiles_over(image[0].width(), image[0].height());
  parallel_blocks(tiles.size(), 1, [&](size_t number, size_t) {
    const Tile& tile = tiles[number];
    TileFeatures features(colour_of_tile(image, tile));
    std::vector<Plane> first;
    for (const LayerClass& own : model.classes) first.push_back(probabilities_by(own.first, features.planes));
    for (size_t k = 0; k < layers.size(); ++k) {
      const BoostedTrees& second = model.classes[k].second;
      if (!second.empty()) features.set_context(first[k], greatest_but(first, k));
      const Plane smooth = blurred(second.empty() ? first[k] : probabilities_by(second, features.planes), 0, 0);
      const GreyImage levels = bytes_of(smooth, [p = smooth.data()](ptrdiff_t i) { return 255 * p[i]; });
      for (int y = 0; y < tile.height; ++y)
        std::copy_n(levels.row(0).data() + tile.index(0, y), tile.width,
                    layers[k].probability.row(tile.top + y).begin() + tile.left);
    }
  });
  return layers;
}

}  // namespace linewise
