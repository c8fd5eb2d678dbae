// What notations know of single characters. None of it depends on the locale.
#pragma once

#include <string>
#include <string_view>

namespace linewise {

/// The characters of a UTF-8 text, with one form for all dashes, quotes, spaces and so on, and " 1/2" for "½".
std::u32string plain_characters(std::string_view text);
std::string as_utf8(std::u32string_view characters);

inline bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
/// Of the Latin, Greek and Cyrillic scripts, kana and ideographs.
bool is_letter(char32_t c);
bool is_capital(char32_t c);
bool is_small(char32_t c);
/// The character itself, if it is no capital.
char32_t as_small(char32_t c);

/// Whether the one is easily read for the other, as O is for 0.
bool look_alike(char32_t a, char32_t b);
/// Whether a speck or the end of a line is easily read as it.
bool is_stray_mark(char32_t c);

}  // namespace linewise
