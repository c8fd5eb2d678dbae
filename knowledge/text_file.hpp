#pragma once

#include <filesystem>

#include "engine/program/source.hpp"

namespace linewise {

/// Reads a file that a person typed, as UTF-8 with plain line ends. It may be UTF-8, UTF-16 or UTF-32 (told by the
/// byte-order mark), or else Windows-1252. Throws Error if it cannot be read, is not text, or is over `most_mebibytes`.
SourceFile read_text(const std::filesystem::path& path, size_t most_mebibytes = 1);

/// YAML forbids tabs in indentation. If a YAML file is indented with tabs throughout, each becomes two spaces.
SourceFile with_yaml_tabs_expanded(SourceFile file);

}  // namespace linewise
