// What yaml-cpp lets through in typed text and should not, and what it refuses and need not.
#pragma once

#include "engine/program/source.hpp"

namespace linewise {

/// YAML knows only the plain space. If this is a YAML file, no-break spaces and their like become that, except between
/// quotes; and if it is indented with tabs throughout, each becomes two spaces.
SourceFile with_yaml_spaces_plain(SourceFile file);

/// The text as yaml-cpp should be given it, with everything at the same offset. Throws YAML::Exception unless it is one
/// document, in which every quote is closed.
std::string checked_yaml(std::string text);

}  // namespace linewise
