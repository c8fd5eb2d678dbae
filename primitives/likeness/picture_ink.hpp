// The ink of a taught picture, enlarged, with what belongs to the symbol told from what was cut out with it.
#pragma once

#include <vector>

#include "primitives/raster/bitmap.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// For each pixel, how far it is from the nearest that is set.
class Distances {
 public:
  explicit Distances(const Bitmap& bits);
  /// Zero outside.
  float at(Point p) const {
    return p.x >= 0 && p.y >= 0 && p.x < width_ && p.y < height_ ? all_[size_t(p.y) * width_ + size_t(p.x)] : 0;
  }

 private:
  int width_;
  int height_;
  std::vector<float> all_;
};

struct PictureInk {
  /// `boxes` are those of its characters, in the picture's own pixels.
  PictureInk(const GreyImage& picture, const std::vector<Box>& boxes);

  int times = 1;   ///< That it is enlarged.
  GreyImage grey;  ///< With its paper white, and not enlarged.
  Bitmap own;
  Bitmap letters;  ///< Those of its own pieces that are characters.
  Bitmap strays;   ///< Pieces of neighbours, which the picture's edge has cut.
};

}  // namespace linewise
