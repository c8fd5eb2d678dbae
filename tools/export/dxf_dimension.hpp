#pragma once

#include "tools/export/dxf_groups.hpp"
#include "tools/export/feature.hpp"

namespace linewise {

/// Writes a feature as a DIMENSION, with its picture as the block `name`, if its attributes make it one:
/// docs/formats.md says which do. Returns whether they did.
bool write_dimension(const Feature& feature, const Result& result, const Paper& paper, const std::string& name,
                     DxfGroups& entities, DxfGroups& blocks);

}  // namespace linewise
