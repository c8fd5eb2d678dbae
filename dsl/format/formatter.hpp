#pragma once

#include "engine/program/source.hpp"

namespace linewise {

/// A rule or test file in the standard layout, with its comments. Formatting the result changes nothing.
/// Throws Error if the text has a syntax error.
std::string format_rules(const SourceFile& file);

}  // namespace linewise
