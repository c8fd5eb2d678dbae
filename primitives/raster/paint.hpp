// Drawing on a grey image. Levels run from 0 (black) to 255.
#pragma once

#include "primitives/geometry/curve.hpp"
#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// With round ends and smooth edges.
void paint_stroke(GreyImage& grey, const Curve& curve, double width, int level = 0);
void paint_polygon(GreyImage& grey, const std::vector<Point>& ring, int level = 0);

}  // namespace linewise
