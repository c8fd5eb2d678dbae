#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// Writes a GeoPackage with a layer for each class that has features. They are the same as in GeoJSON.
void write_geopackage(const Result& result, const Sink& sink);

}  // namespace linewise
