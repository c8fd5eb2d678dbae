#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// The version of the result format, written as `linewise.version`.
inline constexpr int kResultVersion = 1;

/// Writes a FeatureCollection, one feature a line.
void write_geojson(const Result& result, const Sink& sink);

}  // namespace linewise
