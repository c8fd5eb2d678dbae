#pragma once

#include "primitives/detectors/detector.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

/// Arrowheads and other wedges, by the fit of their taper. A finding is the triangle, facing the way that it points,
/// and a hypothesis is its tip, facing that way.
class WedgeDetector : public Detector {
 public:
  /// `lengths` are in pixels. The sheet must outlive it.
  WedgeDetector(const Sheet& sheet, Interval lengths) : sheet_(sheet), lengths_(lengths) {}

  std::vector<Finding> find_all(const Shape& region) const override;
  std::optional<Finding> find_at(const Shape& hypothesis) const override;

 private:
  const Sheet& sheet_;
  Interval lengths_;
};

}  // namespace linewise
