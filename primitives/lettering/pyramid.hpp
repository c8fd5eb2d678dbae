#pragma once

#include "primitives/raster/sheet.hpp"

namespace linewise {

/// A sheet at several sizes. At level 0 it is as scanned, each level above has half the size, and -1 has twice.
class Pyramid {
 public:
  static constexpr int kFinest = -1;

  Pyramid(const Sheet& sheet, int coarsest);

  /// How many of the sheet's pixels go to the side of one at a level.
  static double pixel(int level) { return std::ldexp(1.0, level); }
  /// The whole sheet, in a level's pixels.
  Box extent(int level) const;
  /// A part of a level, given in whole pixels. Beyond the sheet it is paper.
  GreyImage window(int level, const Box& part) const;

 private:
  const Sheet& sheet_;
  std::vector<GreyImage> reduced_;
};

}  // namespace linewise
