#pragma once

#include "primitives/raster/runs.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// Traces the borders of ink runs and fits each with a polygon to within `error` pixels, or finer if it is small.
Contours trace_contours(const Runs& runs, double error);

/// The polygons, with their holes, of the components for which `wanted` is set, in order.
std::vector<Shape> component_shapes(const Contours& contours, const std::vector<bool>& wanted);

}  // namespace linewise
