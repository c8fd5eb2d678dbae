#pragma once

#include "primitives/raster/runs.hpp"

namespace linewise {

/// Removes specks from `ink`, whose runs are `runs`. A dot as large as the pen stays if other ink is close enough for
/// it to be a decimal point or part of a dotted line. `pen` and `letter` are in pixels.
void remove_specks(Bitmap& ink, const Runs& runs, double pen, double letter);

/// Fills holes that are too small to have been drawn round with a pen `pen` pixels wide.
void fill_pinholes(Bitmap& ink, double pen);

}  // namespace linewise
