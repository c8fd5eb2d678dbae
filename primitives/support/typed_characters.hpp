// Kinds of character in typed text. Unlike <cctype>'s, these are the same in whatever locale a host program sets.
#pragma once

#include <cstddef>
#include <string_view>

namespace linewise {

constexpr bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char ascii_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr bool is_ascii_letter(char c) { return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z'; }
constexpr bool is_ascii_alphanumeric(char c) { return is_ascii_letter(c) || is_ascii_digit(c); }

/// Text that is pasted from a page or a word processor has spaces that are not ASCII's: no-break, thin, ideographic, or
/// of no width. This gives the bytes of the one that a UTF-8 text starts with, or zero.
constexpr size_t pasted_space_size(std::string_view text) {
  if (text.empty() || (text.front() & 0x80) == 0) return 0;
  if (text.starts_with("\u00A0")) return 2;
  const std::string_view first = text.substr(0, 3);
  const bool space = (first >= "\u2000" && first <= "\u200B") || first == "\u202F" || first == "\u205F" ||
                     first == "\u2060" || first == "\u3000" || first == "\uFEFF";
  return space ? first.size() : 0;
}

constexpr bool has_no_width(std::string_view space) {
  return space == "\u200B" || space == "\u2060" || space == "\uFEFF";
}

}  // namespace linewise
