// The scan that is painted on, and the parts of it that are shown, classified and trained on.
#pragma once

#include "primitives/layers/training.hpp"
#include "tools/api/linewise.hpp"
#include "tools/teach/strokes.hpp"

namespace linewise {

/// Pixels. A pixel's class depends on what lies so far around it.
inline constexpr double kLayerContext = 100;

struct PaintedSheet {
  /// Decodes the page, and does not clean it. Throws Error.
  explicit PaintedSheet(const Input& input);

  Point size() const { return {double(image[0].width()), double(image[0].height())}; }
  /// The whole pixels of the sheet that a box reaches into. It is at least one.
  Box within(const Box& box) const;
  /// Of a box that is `within`. Each pixel is the mean of a square of `step` a side.
  ColourImage cut(const Box& box, int step = 1) const;
  /// The same as a JPEG, reduced as far as a screen needs.
  std::string picture(const Box& box) const;
  /// Crops that hold these strokes and their context, named `NAME-1` and so on.
  std::vector<LabelledCrop> crops(const std::vector<BrushStroke>& strokes, const std::string& name) const;
  /// Eight digits that tell it from other sheets, whatever their files are called.
  std::string mark() const;

  ColourImage image;  ///< The planes after the first are empty for a grey scan.
  double dpi = 0;
  std::string flaw;  ///< Why part of it may be missing.
};

}  // namespace linewise
