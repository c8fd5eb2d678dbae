#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// Writes an inspection list: a row for each numbered object, or for every feature if no class is numbered.
void write_csv(const Result& result, const Sink& sink);

}  // namespace linewise
