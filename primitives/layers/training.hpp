#pragma once

#include "primitives/geometry/shape.hpp"
#include "primitives/layers/layer_model.hpp"

namespace linewise {

/// What is labelled so is not known, and what is labelled as nothing belongs to no class.
inline constexpr const char* kIgnoredLabel = "ignore";
inline constexpr const char* kNothingLabel = "nothing";

struct LayerLabel {
  std::string name;
  Shape shape;       ///< In the crop's pixels: an area, or the middle of a line.
  double brush = 0;  ///< If above zero, the path is a stroke of this width that marks part of an area.
};

struct LabelledCrop {
  std::string name;
  ColourImage image;  ///< The planes after the first may be empty.
  std::vector<LayerLabel> labels;
  bool complete = false;  ///< What has no label belongs to no class. Otherwise it is not known.
  double dpi = 0;
};

enum class Effort : uint8_t {
  Quick,  ///< One pass with few trees, for a preview.
  Full
};

struct TrainedLayers {
  LayerModel model;
  /// For each class, the F1 over pixels that the first pass reached on parts that it was not taught; empty if `Quick`.
  std::vector<double> held_out;
};

/// The same crops always give the same model. Throws Error if a class has no pixels, or nothing to be told from.
TrainedLayers train_layers(const std::vector<LabelledCrop>& crops, Effort effort);

}  // namespace linewise
