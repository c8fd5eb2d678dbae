#pragma once

#include "primitives/layers/training.hpp"

namespace linewise {

/// The crop with a mirrored copy of each labelled line printed over it, and labelled too. A line that always runs
/// beside another is thus also seen alone, and on other ground. Nothing if it has no lines.
std::optional<LabelledCrop> with_lines_copied(const LabelledCrop& crop);

}  // namespace linewise
