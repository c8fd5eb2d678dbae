#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// Writes an inspection list: a row for each numbered object, or for every feature if no class is numbered.
/// Unread texts follow the numbered objects, and have no number.
void write_csv(const Result& result, const Sink& sink);

/// In quotes. A spreadsheet would take a text that starts like a formula for one, so an apostrophe goes before it.
std::string csv_field(std::string_view text);

}  // namespace linewise
