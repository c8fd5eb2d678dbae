#include <re2/re2.h>

#include <array>
#include <charconv>
#include <unordered_map>
#include <utility>

#include "engine/builtins/families.hpp"
#include "engine/program/value_text.hpp"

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
  const RE2& pattern = compiled(c[1].text());
  std::array<re2::StringPiece, 2> found;
  const int group = std::clamp(pattern.NumberOfCapturingGroups(), 0, 1);
  const bool matched = pattern.Match(c[0].text(), 0, c[0].text().size(), RE2::UNANCHORED, found.data(), group + 1);
  return matched && found[group].data() != nullptr ? Value(std::string(found[group])) : Value();
}

Value replace(const Call& c) {
  std::string text = c[0].text();
  const RE2& pattern = compiled(c[1].text());
  if (std::string why; !pattern.ok() || !pattern.CheckRewriteString(c[2].text(), &why)) return {};
  RE2::GlobalReplace(&text, pattern, c[2].text());
  return text;
}

Value find_all(const Call& c) {
  const std::string& text = c[0].text();
  Value::List found;
  re2::StringPiece piece;
  for (size_t at = 0;
       at <= text.size() && compiled(c[1].text()).Match(text, at, text.size(), RE2::UNANCHORED, &piece, 1);) {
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
    if (!std::exchange(first, false)) text += c[1].text();
    text += item.text();
  }
  return text;
}

std::string shifted(std::string text, char from, char to) {
  for (char& c : text) c = c >= from && c < from + 26 ? static_cast<char>(c - from + to) : c;
  return text;
}

Value to_number(const Call& c) {
  std::string text = c[0].text();
  std::replace(text.begin(), text.end(), ',', '.');
  if (text.starts_with('+')) text.erase(0, 1);
  double number = 0;
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
  return error == std::errc() && rest == text.data() + text.size() ? Value(number) : Value();
}

}  // namespace

std::string check_pattern(const Value& pattern) {
  const RE2& regex = compiled(pattern.text());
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
             [](const Call& c) { return matches_pattern(c[0].text(), c[1].text()); }});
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
               return c[0].text().find(c[1].text()) != std::string::npos;
             }});
  table.add({"starts_with", {text, part}, types::boolean(), "The text begins with `part`.", [](const Call& c) {
               return c[0].text().starts_with(c[1].text());
             }});
  table.add({"ends_with", {text, part}, types::boolean(), "The text ends with `part`.", [](const Call& c) {
               return c[0].text().ends_with(c[1].text());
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
  table.add({"upper", {text}, types::text(), "With a to z as capitals.", [](const Call& c) {
               return shifted(c[0].text(), 'a', 'A');
             }});
  table.add({"lower", {text}, types::text(), "With A to Z as small letters.", [](const Call& c) {
               return shifted(c[0].text(), 'A', 'a');
             }});
  table.add({"trim", {text}, types::text(), "Without spaces at its ends.", [](const Call& c) {
               const std::string& own = c[0].text();
               const size_t first = std::min(own.find_first_not_of(" \t\n"), own.size());
               return own.substr(first, own.find_last_not_of(" \t\n") + 1 - first);
             }});
  table.add({"string", {{"value", types::number()}}, types::text(), "A number written out.", [](const Call& c) {
               return value_text(c[0], types::number());
             }});
  table.add(
      {"string", {{"value", types::symbol()}}, types::text(), "A symbol's name.", [](const Call& c) { return c[0]; }});
  table.add({"number",
             {text},
             types::number(),
             "The number that a text spells, with a decimal point or comma, or none.",
             to_number});
}

}  // namespace linewise
