// Taught layers: how likely each pixel of a scan is to belong to each of the classes that were labelled on another.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "primitives/colour/palette.hpp"
#include "primitives/layers/taught_layer.hpp"

namespace linewise {

inline constexpr const char* kLayerModelFile = "taught.model";

/// A tree that asks the same question of every node on a level, so that a row of pixels goes through it together.
struct LevelTree {
  static constexpr size_t kDepth = 6;
  static constexpr double kLeafUnit = 1.0 / 512;  ///< Of the logarithm of the odds.

  std::array<uint8_t, kDepth> features{};
  std::array<uint8_t, kDepth>
      thresholds{};  ///< A feature above its threshold sets that level's bit of the leaf's number.
  std::array<int16_t, size_t{1} << kDepth> leaves{};
};

/// Their leaves are summed.
using BoostedTrees = std::vector<LevelTree>;

struct LayerClass {
  std::string name;
  bool lines = false;   ///< It was labelled by middle lines, not by areas.
  BoostedTrees first;   ///< From the picture alone.
  BoostedTrees second;  ///< From the picture and what the first pass gave around the pixel. It may be empty.
};

struct LayerModel {
  std::vector<LayerClass> classes;
  double dpi = 0;  ///< Of the scans that it was taught on; zero if they do not say.
  bool in_colour = false;

  std::string text() const;
  /// Throws Error, in the name of `file`.
  static LayerModel from(const std::string& text, const std::string& file);
};

/// One for each class. The planes of `image` after the first may be empty, for a grey scan.
std::vector<TaughtLayer> classify_pixels(const LayerModel& model, const ColourImage& image);

}  // namespace linewise
