#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// Writes a self-contained picture: the features over the faded scan, one group and colour for each class, with a
/// legend. A feature's `text` is printed beside its `text_box`, and pointing at it shows its attributes and rule.
void write_svg(const Result& result, const Sink& sink);

}  // namespace linewise
