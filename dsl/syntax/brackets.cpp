#include "dsl/syntax/brackets.hpp"

#include <algorithm>
#include <vector>

namespace linewise {
namespace {

/// The offset of the quote that closes the one at `open`, or of the end of the line.
size_t end_of_text(std::string_view text, size_t open) {
  size_t at = open + 1;
  while (at < text.size() && text[at] != '"' && text[at] != '\n') {
    at += text[at] == '\\' && at + 1 < text.size() && text[at + 1] != '\n' ? 2 : 1;
  }
  return at;
}

}  // namespace

std::optional<size_t> unclosed_before(std::string_view text, size_t stop) {
  constexpr std::string_view kOpeners = "([{";
  constexpr std::string_view kClosers = ")]}";
  std::vector<size_t> open;
  std::vector<size_t> unclosed;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '#') {
      at = std::min(text.find('\n', at), text.size());
    } else if (text[at] == '"') {
      const size_t quote = at;
      at = end_of_text(text, quote);
      if (quote <= stop && (at == text.size() || text[at] != '"')) return quote;
    } else if (kOpeners.find(text[at]) != std::string_view::npos) {
      open.push_back(at);
    } else if (const size_t kind = kClosers.find(text[at]); kind != std::string_view::npos) {
      // A brace closes a block whatever is open inside it; other closers match only the innermost bracket.
      for (; text[at] == '}' && !open.empty() && text[open.back()] != '{'; open.pop_back())
        unclosed.push_back(open.back());
      if (!open.empty() && text[open.back()] == kOpeners[kind]) open.pop_back();
    }
  }
  // An open brace spans so much that another mistake inside it is likelier, unless the parse stopped at its likely end.
  const std::string_view rest = text.substr(std::min(stop, text.size()));
  const bool block_over =
      rest.empty() || rest.starts_with("ruleset ") || rest.starts_with("then") || (stop > 0 && text[stop - 1] == '\n');
  for (const size_t at : open) {
    if (text[at] != '{' || block_over) unclosed.push_back(at);
  }
  std::erase_if(unclosed, [&](size_t at) { return at >= stop; });
  if (unclosed.empty()) return std::nullopt;
  return *std::max_element(unclosed.begin(), unclosed.end());
}

}  // namespace linewise
