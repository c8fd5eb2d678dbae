#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace linewise {

/// The UTF-8 text of a rule or knowledge file, under the name that messages give it.
struct SourceFile {
  std::string name;
  std::string text;

  struct Place {
    int line = 1;
    int column = 1;  ///< In characters, not bytes.
    std::string_view line_text;
  };
  Place place(size_t offset) const;
};

/// The bytes [begin, end) of a source file, by its index in the program.
struct Span {
  uint32_t file = 0;
  uint32_t begin = 0;
  uint32_t end = 0;
};

/// An error or a warning.
struct Remark {
  Span span;
  std::string message;
};

/// The number of characters in UTF-8 text.
int character_count(std::string_view text);

}  // namespace linewise
