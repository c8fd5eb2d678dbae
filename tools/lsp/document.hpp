// Text as an editor addresses it: by line and UTF-16 column, in files named by URI.
#pragma once

#include <filesystem>
#include <string>

namespace linewise::lsp {

struct Position {
  size_t line = 0;
  size_t character = 0;
};

Position position_of(std::string_view text, size_t offset);
/// A position past the end of its line, or of the text, is taken as that end.
size_t offset_of(std::string_view text, Position position);

/// Canonical, so that two names of one file are equal. Empty unless it is a file: URI.
std::filesystem::path path_of(const std::string& uri);
std::string uri_of(const std::filesystem::path& path);
std::filesystem::path canonical_path(const std::filesystem::path& path);

}  // namespace linewise::lsp
