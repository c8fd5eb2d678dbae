#include "engine/program/source.hpp"

#include <algorithm>

namespace linewise {

int character_count(std::string_view text) {
  return static_cast<int>(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

SourceFile::Place SourceFile::place(size_t offset) const {
  const std::string_view before = std::string_view(text).substr(0, offset);
  const size_t start = before.rfind('\n') + 1;
  const std::string_view rest = std::string_view(text).substr(start);
  return {1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
          1 + character_count(before.substr(start)), rest.substr(0, rest.find('\n'))};
}

}  // namespace linewise
