#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace linewise {

/// The bytes [begin, end) of a source file, by its index in the program.
struct Span {
  uint32_t file = 0;
  uint32_t begin = 0;
  uint32_t end = 0;
};

/// Where the generated text from some offset on comes from.
struct Origin {
  uint32_t offset = 0;
  Span span;
  bool verbatim = false;  ///< It is a copy, so places within it can be told.
};

/// The UTF-8 text of a rule or knowledge file, under the name that messages give it.
struct SourceFile {
  std::string name;
  std::string text;
  std::vector<Origin> origins;  ///< Ascending. Only a generated text has any.

  struct Place {
    int line = 1;
    int column = 1;  ///< In characters, not bytes.
    std::string_view line_text;
  };
  Place place(size_t offset) const;
};

/// What a user wrote for a span: the span itself, unless it is of generated text.
Span as_written(const std::vector<SourceFile>& sources, const Span& span);

/// An error or a warning.
struct Remark {
  Span span;
  std::string message;
};

/// The number of characters in UTF-8 text.
int character_count(std::string_view text);

}  // namespace linewise
