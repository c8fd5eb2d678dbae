// Ready-made lists of features, each an expression of the rule language about `it`.
#pragma once

#include <string>
#include <vector>

namespace linewise {

/// `outline`, `attached`, `holes`, `moments`, `mirror`, `upright` or `profile`; nothing for any other name.
std::vector<std::string> feature_set(const std::string& name);

/// The sets that suit the elements of these modes: strokes, glue, or anything else.
std::vector<std::string> usual_features(const std::string& elements);

}  // namespace linewise
