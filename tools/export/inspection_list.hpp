#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// The numbers of the objects that have an attribute `value`, counted from 1 across the sheet and down. The CSV and the
/// overlay's balloons share them. It is empty if no class has that attribute.
std::map<FactId, size_t> inspection_numbers(const Result& result);

bool is_inspected(const Mode& mode);

}  // namespace linewise
