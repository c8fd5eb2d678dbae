#pragma once

#include "primitives/detectors/detector.hpp"
#include "primitives/raster/bitmap.hpp"

namespace linewise {

/// Groups pieces of line into smooth curves. A finding's parts are its pieces in order, and its width is its longest
/// gap. A hypothesis is any shape on one of the pieces.
class CurveDetector : public Detector {
 public:
  /// `gap` is the longest that is bridged, in pixels, and `least` the poorest joint that is made, 0 to 1.
  CurveDetector(const Bitmap& ink, const std::vector<Shape>& pieces, double gap, double least);

  std::vector<Finding> find_all(const Shape& region) const override;
  std::optional<Finding> find_at(const Shape& hypothesis) const override;

 private:
  std::vector<Finding> curves_;
};

}  // namespace linewise
