#include "engine/program/source.hpp"

#include <algorithm>

namespace linewise {

int character_count(std::string_view text) {
  return static_cast<int>(std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

Span as_written(const std::vector<SourceFile>& sources, const Span& span) {
  const std::vector<Origin>& origins = sources[span.file].origins;
  const auto after =
      std::partition_point(origins.begin(), origins.end(), [&](auto& o) { return o.offset <= span.begin; });
  if (after == origins.begin()) return span;
  const auto& [offset, from, verbatim] = *(after - 1);
  const auto within = [&, start = offset, own = from](uint32_t at) {
    return std::min(own.end, own.begin + (at - start));
  };
  return verbatim ? Span{from.file, within(span.begin), within(span.end)} : from;
}

SourceFile::Place SourceFile::place(size_t offset) const {
  const std::string_view before = std::string_view(text).substr(0, offset);
  const size_t start = before.rfind('\n') + 1;
  const std::string_view rest = std::string_view(text).substr(start);
  return {1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')),
          1 + character_count(before.substr(start)), rest.substr(0, rest.find('\n'))};
}

}  // namespace linewise
