#pragma once

#include "primitives/neural/convnet.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

/// How a row is cut out.
struct Framing {
  int height = 32;      ///< Of the picture, in pixels.
  double capital = 17;  ///< Of the capitals in it.
  double margin = 0.5;  ///< Beyond each end, in heights of the row.
  double rise = 0;      ///< How far above the row's middle the picture's is, likewise.
};

struct RowPicture {
  Planes darkness;  ///< Paper is 0, and the darkest ink 1. The width is a multiple of four.
  Segment span;     ///< Its middle line on the sheet.
};

/// Turns a row level and scales it. If there are `pieces`, which are polygons, no other ink is taken.
RowPicture row_picture(const Sheet& sheet, const RowPlace& place, const Framing& framing,
                       std::span<const Shape> pieces = {});

/// The place of a row that is given as its characters' polygons, or as its own box.
RowPlace place_of(const std::vector<Shape>& characters, double direction);
/// Whether it is the latter.
bool is_row_box(const std::vector<Shape>& characters);

}  // namespace linewise
