#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// Writes a DXF of release 12, level and in millimetres of the sheet, with a layer for each class.
void write_dxf(const Result& result, const Sink& sink);

}  // namespace linewise
