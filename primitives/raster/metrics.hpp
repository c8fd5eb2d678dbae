#pragma once

#include <optional>

#include "primitives/raster/runs.hpp"

namespace linewise {

/// The width in pixels of the thin strokes of a drawing; empty if it has no strokes.
std::optional<double> measure_pen(const Bitmap& ink, const Runs& runs);

/// The height in pixels of a drawing's main lettering, at whatever angle; empty if it has too little to tell.
std::optional<double> measure_letter(const Runs& runs, double pen);

}  // namespace linewise
