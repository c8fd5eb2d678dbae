#include <re2/re2.h>

#include <array>
#include <charconv>
#include <unordered_map>

#include "engine/builtins/families.hpp"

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
  table.add({"number",
             {text},
             types::number(),
             "The number that a text spells, with a decimal point or comma, or none.",
             to_number});
}

}  // namespace linewise
