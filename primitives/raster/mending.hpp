// Undoing what a scanner or a file's format has done to a drawing.
#pragma once

#include "primitives/raster/image_file.hpp"

namespace linewise {

/// Packs a grey image that has only two levels, so that it is treated like the same picture at one bit a pixel.
void pack_two_levels(Scan& scan);

/// Whether the lines are lighter than the ground, as on a blueprint.
bool is_negative(const Scan& scan);
void invert(Scan& scan);

/// Turns to paper a broad dark band along an edge of the image.
void clear_border(Scan& scan);

/// Makes pixels square, if the ink bears out the file's claim that they are not. Returns how many times wider and
/// higher the image has become.
Point square_pixels(Scan& scan);

}  // namespace linewise
