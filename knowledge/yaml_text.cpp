#include "knowledge/yaml_text.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <sstream>

#include "primitives/support/typed_characters.hpp"

namespace linewise {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

/// The offsets of a quote and of the one that closes it.
using Quotes = std::pair<size_t, size_t>;

size_t closing_quote(std::string_view text, size_t open) {
  const char quote = text[open];
  for (size_t at = open + 1; at < text.size(); ++at) {
    if (quote == '"' ? text[at] == '\\' : text.substr(at, 2) == "''") {
      ++at;
    } else if (text[at] == quote) {
      return at;
    }
  }
  return kNowhere;
}

/// As in "name: value" and "- item".
bool starts_entry(std::string_view line) {
  const std::string_view first = line.substr(0, line.find_first_of(" \t\n"));
  return first == "-" || first.ends_with(':');
}

/// A quoted text may go on in lines that are indented further than its key. One that runs over an entry that is not has
/// lost its closing quote, and ends at a quote of a later value. Gives the start of that entry.
size_t swallowed_entry(std::string_view text, const Quotes& quotes) {
  size_t own_line = text.rfind('\n', quotes.first) + 1;
  // If the quote starts its line, the key is in the line before.
  if (own_line > 1 && text.find_first_not_of(' ', own_line) == quotes.first)
    own_line = text.rfind('\n', own_line - 2) + 1;
  const size_t key = text.find_first_not_of("- ", own_line);
  const size_t indent = (key == quotes.first ? text.find_first_not_of(' ', own_line) : key) - own_line;
  for (size_t end = text.find('\n', quotes.first); end < quotes.second; end = text.find('\n', end + 1)) {
    const size_t start = text.find_first_not_of(' ', end + 1);
    if (start - (end + 1) <= indent && starts_entry(text.substr(start))) return start;
  }
  return kNowhere;
}

class YamlWatcher : public YAML::EventHandler {
 public:
  explicit YamlWatcher(const std::string& text) : text_(text) {}

  // yaml-cpp's LoadAll never returns from a stray comma, which it takes for empty documents without end.
  void watch() {
    // After a line end it lets an open quote through, which can then be named where it starts.
    std::istringstream stream(text_ + '\n');
    YAML::Parser parser(stream);
    for (int count = 1; parser.HandleNextDocument(*this); ++count) {
      if (count > 1 && has_content_) throw YAML::ParserException(start_, "expected only one document");
      if (count > 2) throw YAML::ParserException(start_, "unexpected text");
    }
  }

  /// In order, as far as the text was understood.
  const std::vector<Quotes>& quoted() const { return quoted_; }

 private:
  using Mark = const YAML::Mark&;
  using Text = const std::string&;

  void OnDocumentStart(Mark mark) override {
    start_ = mark;
    has_content_ = false;
  }
  void OnScalar(Mark mark, Text tag, YAML::anchor_t, Text) override {
    has_content_ = true;
    auto at = static_cast<size_t>(mark.pos);
    // An anchor or a tag may come first.
    while (at < text_.size() && (text_[at] == '&' || text_[at] == '!'))
      at = text_.find_first_not_of(" \t\n", text_.find_first_of(" \t\n", at));
    if (tag != "?" && at < text_.size() && (text_[at] == '"' || text_[at] == '\'')) note_quote(mark, at);
  }
  void OnDocumentEnd() override {}
  void OnNull(Mark, YAML::anchor_t) override {}
  void OnAlias(Mark, YAML::anchor_t) override {}
  void OnSequenceStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnMapEnd() override {}

  void note_quote(YAML::Mark mark, size_t open) {
    mark.pos = static_cast<int>(open);
    const Quotes quotes{open, closing_quote(text_, open)};
    if (quotes.second == kNowhere) throw YAML::ParserException(mark, "this quote is never closed");
    const bool one_line = std::string_view(text_).substr(open, quotes.second - open).find('\n') == kNowhere;
    if (const size_t entry = one_line ? kNowhere : swallowed_entry(text_, quotes); entry != kNowhere) {
      throw YAML::ParserException(mark, fmt::format("this quote is not closed before the entry in line {}",
                                                    SourceFile{"", text_}.place(entry).line));
    }
    quoted_.push_back(quotes);
  }

  const std::string& text_;
  YAML::Mark start_;
  bool has_content_ = false;
  std::vector<Quotes> quoted_;
};

std::string tabs_expanded(std::string text) {
  if (text.find("\n\t") == kNowhere || text.find("\n ") != kNowhere) return text;
  std::string expanded;
  bool leading = true;
  for (const char c : text) {
    leading = c == '\n' || (leading && (c == '\t' || c == ' ' || c == '-'));
    expanded.append(leading && c == '\t' && !expanded.ends_with('-') ? 2 : 1, leading && c == '\t' ? ' ' : c);
  }
  return expanded;
}

/// Only the parser can tell what is between quotes. So all are replaced first, and those are then put back.
std::string pasted_spaces_replaced(std::string text) {
  struct Replaced {
    size_t begin;  ///< In the plain text.
    size_t end;
    std::string_view space;
  };
  std::string plain;
  std::vector<Replaced> replaced;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view space = rest.substr(0, pasted_space_size(rest));
    const size_t begin = plain.size();
    if (!has_no_width(space)) plain += space.empty() ? rest.front() : ' ';
    if (!space.empty()) replaced.push_back({begin, plain.size(), space});
    rest.remove_prefix(std::max<size_t>(space.size(), 1));
  }
  if (replaced.empty()) return text;
  YamlWatcher watcher(plain);
  try {
    watcher.watch();
  } catch (const YAML::Exception&) {
    // It is told when the text is loaded.
  }
  std::string mixed;
  size_t copied = 0;
  auto quotes = watcher.quoted().begin();
  for (const auto& [begin, end, space] : replaced) {
    while (quotes != watcher.quoted().end() && quotes->second < begin) ++quotes;
    if (quotes == watcher.quoted().end() || begin <= quotes->first) continue;
    mixed.append(plain, copied, begin - copied).append(space);
    copied = end;
  }
  return mixed.append(plain, copied);
}

}  // namespace

SourceFile with_yaml_spaces_plain(SourceFile file) {
  if (file.name.ends_with(".yaml")) file.text = pasted_spaces_replaced(tabs_expanded(std::move(file.text)));
  return file;
}

// yaml-cpp makes bytes that are not UTF-8 of two escapes. Other programs write the first for a no-break space.
std::string checked_yaml(std::string text) {
  YamlWatcher watcher(text);
  watcher.watch();
  for (const auto& [open, close] : watcher.quoted()) {
    for (size_t at = open; text[open] == '"' && at < close; ++at) {
      if (text[at] != '\\') continue;
      if (text[at + 1] == '_') text.replace(at, 2, "\u00A0");
      if (text[at + 1] == 'N') text.replace(at, 2, "\xC2\x85");
      ++at;
    }
  }
  return text;
}

}  // namespace linewise
