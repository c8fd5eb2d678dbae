// What all detectors have in common. Each answers two questions, and says how certain it is of every answer.
#pragma once

#include "primitives/geometry/shape.hpp"

namespace linewise {

struct Finding {
  Shape shape;
  double certainty = 0;      ///< 0 to 1.
  double width = 0;          ///< Across it, as measured.
  std::vector<Shape> parts;  ///< What it is made of, if it is made of anything.
};

class Detector {
 public:
  virtual ~Detector() = default;

  /// All that there are in a region.
  virtual std::vector<Finding> find_all(const Shape& region) const = 0;
  /// The one at the place, and in the direction, of a hypothesis; nothing if there is none.
  virtual std::optional<Finding> find_at(const Shape& hypothesis) const = 0;
};

}  // namespace linewise
