#pragma once

#include <filesystem>

#include "engine/program/source.hpp"

namespace linewise {

inline constexpr size_t kLargestTypedFile = 1;  ///< Mebibytes.

/// Reads a file that a person typed, as UTF-8 with plain line ends. It may be UTF-8, or UTF-16 or UTF-32 with a
/// byte-order mark. Bytes that are not UTF-8 are taken as Windows-1252, and `warn_user` is told of
/// that, and of accents that are stored apart from their letters. Throws Error if it cannot be read, is not text, or is
/// over `most_mebibytes`.
SourceFile read_text(const std::filesystem::path& path, size_t most_mebibytes = kLargestTypedFile);

struct DecodedText {
  SourceFile file;
  std::vector<Remark> warnings;
};

/// The same, for a caller that passes on the warnings itself.
DecodedText decode_text(const std::filesystem::path& path, size_t most_mebibytes = kLargestTypedFile);

/// Those of a program's warnings that come from here.
std::vector<std::string> encoding_warnings(std::vector<std::string> warnings);

}  // namespace linewise
