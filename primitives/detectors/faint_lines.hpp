// Lines that are followed in the grey scan, however faint, straight or gently curved.
#pragma once

#include "primitives/detectors/detector.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

/// A finding is the line's middle, and a hypothesis any point on it, facing along it.
class FaintLineDetector : public Detector {
 public:
  /// `width` is about that of the line, in pixels. The sheet must outlive it.
  FaintLineDetector(const Sheet& sheet, double width) : sheet_(sheet), width_(width) {}

  std::vector<Finding> find_all(const Shape& region) const override;
  std::optional<Finding> find_at(const Shape& hypothesis) const override;

 private:
  const Sheet& sheet_;
  double width_;
};

/// Two such lines side by side, which are followed together. A finding is the line midway between them, its width
/// their spacing and its parts the two; a hypothesis is a point between them, facing along them.
class ParallelLinesDetector : public Detector {
 public:
  ParallelLinesDetector(const Sheet& sheet, double width, Interval spacing)
      : sheet_(sheet), width_(width), spacing_{std::max(spacing.low, 2 * width), std::min(spacing.high, 2000.0)} {}

  std::vector<Finding> find_all(const Shape& region) const override;
  std::optional<Finding> find_at(const Shape& hypothesis) const override;

 private:
  const Sheet& sheet_;
  double width_;
  Interval spacing_;
};

}  // namespace linewise
