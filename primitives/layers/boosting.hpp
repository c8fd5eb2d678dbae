// Gradient boosting of level trees, for a yes or a no.
#pragma once

#include "primitives/layers/layer_model.hpp"
#include "primitives/layers/plane.hpp"

namespace linewise {

struct PixelSample {
  std::vector<uint8_t> features;
  float weight = 1;  ///< How many pixels it stands for.
  bool is_class = false;
  uint8_t fold = 0;
};

/// There must be samples of both kinds. The trees ask only about the `allowed` features.
BoostedTrees boost_trees(const std::vector<const PixelSample*>& samples, size_t count,
                         const std::vector<size_t>& allowed);

/// The probability for each pixel, from `gain` times the sum of the leaves. The planes have at least 32 pixels.
Plane probabilities_by(std::span<const LevelTree> trees, const std::vector<GreyImage>& features, float gain = 1);

}  // namespace linewise
