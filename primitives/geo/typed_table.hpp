// Rows and numbers as people type them and as spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace linewise {

/// The lines that are not blank, each with its number.
std::vector<std::pair<size_t, std::string>> typed_lines(const std::string& text);

struct TypedRow {
  size_t line = 0;
  std::vector<std::string> cells;  ///< Without their quotes and the space around them, or empty ones at the end.

  size_t numbers() const;
};

/// Those that are not empty. A cell in quotes may hold the separator, and line ends.
std::vector<TypedRow> typed_rows(const std::string& text, char separator);

/// The one that gives the most rows with this many numbers: a semicolon, tab, bar, comma or space.
char separator_of(const std::string& text, size_t numbers);

/// With a decimal point or comma, and perhaps with marks between thousands. The mark in a number like "1,234", which
/// could be either, is decimal unless it is `thousands`.
std::optional<double> typed_number(std::string word, char thousands = 0);
/// The mark that this number shows not to be the decimal one: ',' for "0.5" and "1,234,567". Zero if it does not tell.
char thousands_mark_of(std::string word);

}  // namespace linewise
