#pragma once

#include <string>

#include "primitives/raster/grey_image.hpp"

namespace linewise {

class Bitmap;
struct Shape;

struct TaughtLayer {
  std::string name;
  GreyImage probability;  ///< 255 is certain.

  /// The pixels that are at least this probable.
  Bitmap at_least(double least) const;
  /// Over the area of polygons, and along anything else.
  double mean_on(const Shape& shape) const;
};

}  // namespace linewise
