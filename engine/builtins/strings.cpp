#include <re2/re2.h>

#include <array>
#include <charconv>
#include <unordered_map>
#include <utility>

#include "engine/builtins/families.hpp"
#include "engine/program/value_text.hpp"
#include "primitives/notation/characters.hpp"
#include "primitives/support/edit_distance.hpp"
#include "primitives/support/whole_numbers.hpp"

namespace linewise {
namespace {

/// RE2 takes time linear in the text, so no pattern in a pack can hang a run.
const RE2& compiled(const std::string& pattern) {
  constexpr size_t kMostKept = 1024;
  thread_local std::unordered_map<std::string, RE2> kept;
  if (kept.size() > kMostKept) kept.clear();
  return kept.try_emplace(pattern, pattern, RE2::Quiet).first->second;
}

Value capture(const Call& c) {
  const RE2& pattern = compiled(c.text(1));
  std::array<re2::StringPiece, 2> found;
  const int group = std::clamp(pattern.NumberOfCapturingGroups(), 0, 1);
  const std::string text = c.text(0);
  const bool matched = pattern.Match(text, 0, text.size(), RE2::UNANCHORED, found.data(), group + 1);
  return matched && found[group].data() != nullptr ? Value(std::string(found[group])) : Value();
}

Value replace(const Call& c) {
  std::string text = c.text(0);
  const RE2& pattern = compiled(c.text(1));
  if (std::string why; !pattern.ok() || !pattern.CheckRewriteString(c.text(2), &why)) return {};
  RE2::GlobalReplace(&text, pattern, c.text(2));
  return text;
}

Value find_all(const Call& c) {
  const std::string text = c.text(0);
  Value::List found;
  re2::StringPiece piece;
  for (size_t at = 0;
       at <= text.size() && compiled(c.text(1)).Match(text, at, text.size(), RE2::UNANCHORED, &piece, 1);) {
    if (!piece.empty()) found.emplace_back(std::string(piece));
    at = static_cast<size_t>(piece.data() - text.data()) + std::max<size_t>(piece.size(), 1);
  }
  return found;
}

Value join(const Call& c) {
  std::string text;
  bool first = true;
  for (const Value& item : c[0].list()) {
    if (item.none() || text.size() > Value::kMostItems) continue;
    if (!std::exchange(first, false)) text += c.text(1);
    text += item.text();
  }
  return text;
}

std::string shifted(std::string text, char from, char to) {
  for (char& c : text) c = c >= from && c < from + 26 ? static_cast<char>(c - from + to) : c;
  return text;
}

Value similarity(const Call& c) {
  constexpr size_t kLongest = 1000;
  const size_t size = std::max({c[0].text().size(), c[1].text().size(), size_t{1}});
  return size > kLongest ? Value() : Value(1 - double(edit_distance(c[0].text(), c[1].text())) / double(size));
}

Value to_number(const Call& c) {
  std::string text = c.text(0);
  std::replace(text.begin(), text.end(), ',', '.');
  if (text.starts_with('+')) text.erase(0, 1);
  if (loses_digits(text)) return {};
  double number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
  return error == std::errc() && rest == text.data() + text.size() ? Value(number) : Value();
}

}  // namespace

std::string check_pattern(const Value& pattern) {
  const RE2& regex = compiled(std::string(pattern.text()));
  return regex.ok() ? "" : "not a regular expression: " + regex.error();
}

bool matches_pattern(const std::string& text, const std::string& pattern) {
  return RE2::FullMatch(text, compiled(pattern));
}

void add_strings(BuiltinTable& table) {
  const Parameter text{"text", types::text()};
  const Parameter pattern{"pattern", types::text(), "", check_pattern};
  table.add({"matches",
             {text, pattern},
             types::boolean(),
             "The whole text matches the regular expression.",
             [](const Call& c) { return matches_pattern(c.text(0), c.text(1)); }});
  table.add({"capture",
             {text, pattern},
             types::text(),
             "What the first group matches where the expression first occurs (without a group, all of it), or none.",
             capture});
  table.add({"replace",
             {text, pattern, {"with", types::text()}},
             types::text(),
             "The text with every occurrence replaced; `\\1` stands for the first group.",
             replace});
  const Parameter part{"part", types::text()};
  table.add({"contains", {text, part}, types::boolean(), "`part` occurs in the text.", [](const Call& c) {
               return c.text(0).find(c.text(1)) != std::string::npos;
             }});
  table.add({"starts_with", {text, part}, types::boolean(), "The text begins with `part`.", [](const Call& c) {
               return c.text(0).starts_with(c.text(1));
             }});
  table.add({"ends_with", {text, part}, types::boolean(), "The text ends with `part`.", [](const Call& c) {
               return c.text(0).ends_with(c.text(1));
             }});
  table.add({"find_all",
             {text, pattern},
             types::list(types::text()),
             "Every occurrence of the expression, in order. With \".\", the characters.",
             find_all});
  table.add({"join",
             {{"texts", types::list(types::text())}, {"separator", types::text(), "\" \""}},
             types::text(),
             "The texts one after another.",
             join});
  table.add({"similarity",
             {text, {"other", types::text()}},
             types::number(),
             "1 less the share of bytes that must be changed, added or dropped to make one from the other; none for "
             "over 1,000.",
             similarity});
  table.add({"upper", {text}, types::text(), "With a to z as capitals.", [](const Call& c) {
               return shifted(c.text(0), 'a', 'A');
             }});
  table.add({"lower", {text}, types::text(), "With A to Z as small letters.", [](const Call& c) {
               return shifted(c.text(0), 'A', 'a');
             }});
  table.add({"folded", {text}, types::text(), "Its letters alone, as small ones, in any script.", [](const Call& c) {
               std::u32string letters = plain_characters(c[0].text());
               std::erase_if(letters, [](char32_t own) { return !is_letter(own); });
               std::transform(letters.begin(), letters.end(), letters.begin(), as_small);
               return as_utf8(letters);
             }});
  table.add({"trim", {text}, types::text(), "Without spaces at its ends.", [](const Call& c) {
               const std::string own = c.text(0);
               const size_t first = std::min(own.find_first_not_of(" \t\n"), own.size());
               return own.substr(first, own.find_last_not_of(" \t\n") + 1 - first);
             }});
  table.add({"string", {{"value", types::number()}}, types::text(), "A number written out.", [](const Call& c) {
               return value_text(c[0], types::number());
             }});
  table.add(
      {"string", {{"value", types::symbol()}}, types::text(), "A symbol's name.", [](const Call& c) { return c[0]; }});
  table.add({"symbol", {text}, types::symbol(), "The symbol with this name.", [](const Call& c) { return c[0]; }});
  table.add({"number",
             {text},
             types::number(),
             "The number that a text spells, with a decimal point or comma; or none, also if it has too many digits to "
             "be held exactly.",
             to_number});
}

}  // namespace linewise
