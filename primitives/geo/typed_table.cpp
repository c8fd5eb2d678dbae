#include "primitives/geo/typed_table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace linewise {
namespace {

constexpr const char* kBlanks = " \t\r";

std::string without_blanks_around(const std::string& text) {
  const size_t first = text.find_first_not_of(kBlanks);
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(kBlanks) + 1 - first);
}

/// Its sign is "-" or none, and any space or apostrophe in it is a space.
std::string plain_number(std::string word) {
  static const std::vector<std::pair<std::string, std::string>> kinds{{"\u2212", "-"}, {"\u2013", "-"}, {"\u00A0", " "},
                                                                      {"\u202F", " "}, {"\u2009", " "}, {"\u2019", " "},
                                                                      {"'", " "},      {"\"", ""}};
  for (const auto& [fancy, plain] : kinds) {
    for (size_t at = word.find(fancy); at != std::string::npos; at = word.find(fancy, at))
      word.replace(at, fancy.size(), plain);
  }
  word = without_blanks_around(word);
  return word.starts_with('+') ? word.substr(1) : word;
}

/// Whether the mark at this place stands where one between thousands can.
bool parts_thousands(const std::string& word, size_t at) {
  const auto digits = [](auto begin, auto end) {
    return std::find_if(begin, end, [](char c) { return c < '0' || c > '9'; }) - begin;
  };
  const auto place = static_cast<ptrdiff_t>(at);
  const auto before = digits(word.rend() - place, word.rend());
  return digits(word.begin() + place + 1, word.end()) == 3 && before >= 1 && before <= 3 && !word.starts_with('0') &&
         !word.starts_with("-0") && word.find_first_of("eE") == std::string::npos;
}

}  // namespace

std::vector<std::pair<size_t, std::string>> typed_lines(const std::string& text) {
  std::vector<std::pair<size_t, std::string>> lines;
  for (size_t start = 0, number = 1; start < text.size(); ++number) {
    const size_t end = std::min(text.find('\n', start), text.size());
    std::string line = text.substr(start, end - start);
    if (line.find_first_not_of(kBlanks) != std::string::npos) lines.emplace_back(number, std::move(line));
    start = end + 1;
  }
  return lines;
}

size_t TypedRow::numbers() const {
  return std::count_if(cells.begin(), cells.end(),
                       [](const std::string& cell) { return typed_number(cell).has_value(); });
}

std::vector<TypedRow> typed_rows(const std::string& text, char separator) {
  std::vector<TypedRow> rows{{1, {""}}};
  size_t line = 1;
  bool in_quotes = false;
  bool quoted_cell = false;
  for (const char c : text) {
    line += c == '\n' ? 1 : 0;
    std::string& cell = rows.back().cells.back();
    if (c == '"' && (quoted_cell || without_blanks_around(cell).empty())) {
      quoted_cell = true;
      in_quotes = !in_quotes;
    } else if (in_quotes || (c != separator && c != '\n')) {
      cell += c;
    } else {
      quoted_cell = false;
      (c == separator ? rows.back() : rows.emplace_back(TypedRow{line})).cells.emplace_back();
    }
  }
  // What an open quote has swallowed must not pass for a remark on a good row.
  if (in_quotes) rows.back().cells = {rows.back().cells.back()};
  for (auto& [number, cells] : rows) {
    std::transform(cells.begin(), cells.end(), cells.begin(), without_blanks_around);
    // People line columns up with several spaces or tabs.
    if (separator == ' ' || separator == '\t') std::erase(cells, "");
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
  }
  std::erase_if(rows, [](const TypedRow& row) { return row.cells.empty(); });
  return rows;
}

char separator_of(const std::string& text, size_t numbers) {
  std::pair<ptrdiff_t, char> best{0, text.find(';') == std::string::npos ? ',' : ';'};
  for (const char separator : {';', '\t', '|', ',', ' '}) {
    const std::vector<TypedRow> rows = typed_rows(text, separator);
    const auto full =
        std::count_if(rows.begin(), rows.end(), [&](const TypedRow& row) { return row.numbers() >= numbers; });
    if (full > best.first) best = {full, separator};
  }
  return best.second;
}

char thousands_mark_of(std::string word) {
  word = plain_number(std::move(word));
  const size_t last = word.find_last_of(".,");
  if (last == std::string::npos) return 0;
  if (word.find(word[last]) != last) return word[last];
  const bool decimal = word.find_first_of("., ") != last || !parts_thousands(word, last);
  return !decimal ? '\0' : word[last] == '.' ? ',' : '.';
}

std::optional<double> typed_number(std::string word, char thousands) {
  constexpr double kLargest = 1e12;
  word = plain_number(std::move(word));
  if (const char own = thousands_mark_of(word); own != 0) thousands = own;
  std::string digits;
  for (size_t i = 0; i < word.size(); ++i) {
    const bool parting = word[i] == thousands || word[i] == ' ';
    if (parting && !parts_thousands(word, i)) return std::nullopt;
    if (!parting) digits += word[i] == ',' ? '.' : word[i];
  }
  double number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  return error == std::errc() && stop == end && std::abs(number) < kLargest ? std::optional(number) : std::nullopt;
}

}  // namespace linewise
