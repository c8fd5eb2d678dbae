#pragma once

#include <fmt/core.h>

#include "knowledge/network/description.hpp"

namespace linewise {

/// Rule text that remembers which part of the YAML each piece stands for.
class GeneratedText {
 public:
  explicit GeneratedText(std::string name) : source_{std::move(name)} {}

  /// What follows stands for this.
  GeneratedText& from(const Span& span) {
    place_ = span;
    note(span, false);
    return *this;
  }
  template <class... Arguments>
  GeneratedText& add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    source_.text += fmt::format(format, std::forward<Arguments>(arguments)...);
    return *this;
  }
  GeneratedText& copy(const Word& word) {
    note(word.span, true);
    source_.text += word.text;
    return from(place_);
  }

  const SourceFile& source() const { return source_; }

 private:
  void note(const Span& span, bool verbatim) {
    const auto offset = static_cast<uint32_t>(source_.text.size());
    if (!source_.origins.empty() && source_.origins.back().offset == offset) source_.origins.pop_back();
    source_.origins.push_back({offset, span, verbatim});
  }

  SourceFile source_;
  Span place_;
};

}  // namespace linewise
