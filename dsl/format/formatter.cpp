// The formatter decides where declarations, conditions and actions start, and all spaces and indents. Inside one of
// those the author's line breaks stay, as a break can bear on the meaning; it only adds more where a line is too long.
#include "dsl/format/formatter.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

#include "dsl/format/tokens.hpp"
#include "dsl/syntax/parser.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

constexpr int kWidth = 120;

class Layout {
 public:
  explicit Layout(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  std::string text() && {
    for (size_t first = 0; first < tokens_.size();) {
      size_t code = first;
      while (code < tokens_.size() && tokens_[code].comment) ++code;
      size_t end = std::min(code + 1, tokens_.size());
      while (end < tokens_.size() && !starts_statement(end)) ++end;
      comments_above(first, code);
      if (code < end) statement(code, end);
      first = end;
    }
    return std::move(text_);
  }

 private:
  /// Comments on lines of their own go with what follows them.
  bool starts_statement(size_t index) const {
    if (tokens_[index].comment && tokens_[index].newlines == 0) return false;
    while (index < tokens_.size() && tokens_[index].comment) ++index;
    return index == tokens_.size() || tokens_[index].indent >= 0;
  }

  void comments_above(size_t first, size_t code) {
    const Token after = code < tokens_.size() ? tokens_[code] : Token{"", 0, 0, false, false, false, 0};
    const bool closing = after.text == "}" || after.text == "then" || after.text == "expect";
    for (size_t i = first; i <= code && i < tokens_.size(); ++i) {
      const bool blank = i == first
                             ? after.apart || (tokens_[i].newlines > 1 && (!after.tight || (i < code && closing)))
                             : tokens_[i].newlines > 1;
      if (blank && !text_.empty() && !(i == code && closing)) text_ += '\n';
      if (i < code) text_ += fmt::format("{:{}}{}\n", "", 2 * (after.indent + (closing ? 1 : 0)), tokens_[i].text);
    }
  }

  void statement(size_t first, size_t end) {
    std::string lines;
    for (;;) {
      lines.clear();
      const size_t at = lay_out(first, end, lines);
      if (at == 0) break;
      tokens_[at].newlines = 1;
    }
    text_ += lines + '\n';
  }

  /// Returns the token before which a line that is too long should be broken, or zero.
  size_t lay_out(size_t first, size_t end, std::string& lines) const {
    const int margin = 2 * tokens_[first].indent;
    std::vector<int> hanging{margin + 2};  // Where a line goes on, for the statement and each open bracket.
    std::map<size_t, int> choices;         // Where the latest `if` stands, by the depth of brackets.
    int column = margin;
    lines.append(margin, ' ');
    size_t best = 0;
    int best_worth = 0;
    for (size_t i = first; i < end; ++i) {
      const Token& token = tokens_[i];
      const bool closes = token.text == ")" || token.text == "]";
      if (i > first && token.newlines > 0 && (!is_pulled_up(i) || tokens_[i - 1].comment)) {
        const bool aligned = token.text == "else" && choices.contains(hanging.size());
        column = closes ? margin : aligned ? std::max(choices[hanging.size()], hanging.back()) : hanging.back();
        lines += fmt::format("\n{:{}}", "", column);
        best = 0;
      } else if (i > first) {
        const int worth = token.breaks + (column > kWidth / 3 ? 0 : -3) - 10 * static_cast<int>(hanging.size());
        if (token.breaks > 0 && !token.comment && column > hanging.back() + 8 && (best == 0 || worth >= best_worth))
          std::tie(best, best_worth) = std::pair(i, worth);
        const int gap = token.comment ? 2 : token.joins_left || tokens_[i - 1].joins_right ? 0 : 1;
        lines.append(gap, ' ');
        column += gap;
      }
      if (token.text == "if" && (i == first || tokens_[i - 1].text != "else")) choices[hanging.size()] = column;
      lines += token.text;
      column += character_count(token.text);
      if (column > kWidth && !token.comment && best != 0) return best;
      if (closes) hanging.pop_back();
      if (token.text == "(" || token.text == "[") {
        const bool last_on_line = tokens_[i + 1].newlines > 0 || tokens_[i + 1].comment;
        hanging.push_back(last_on_line ? std::min(hanging.back(), margin + 2) + 2 : column);
      }
    }
    return 0;
  }

  /// What never starts a line.
  bool is_pulled_up(size_t index) const {
    const std::string& text = tokens_[index].text;
    return text == "{" || text == "," || text == ":" || tokens_[index - 1].text == "}";
  }

  std::vector<Token> tokens_;
  std::string text_;
};

bool same_tree(const Node& a, const Node& b) {
  return a.kind == b.kind && a.text == b.text &&
         std::equal(a.children.begin(), a.children.end(), b.children.begin(), b.children.end(), same_tree);
}

}  // namespace

std::string format_rules(const SourceFile& file) {
  Diagnostics diagnostics;
  const std::optional<Node> tree = parse_rules(file.text, 0, diagnostics);
  if (!tree || diagnostics.any()) throw Error(diagnostics.render({file}));
  const std::string text = Layout(tokens_of(file.text, *tree)).text();
  const std::optional<Node> again = parse_rules(text, 0, diagnostics);
  if (!again || !same_tree(*tree, *again))
    throw Error(
        fmt::format("{}: error: cannot format this without changing its meaning; it is left as it is", file.name));
  // A line that had to be broken may now call for another layout, as an `either` does.
  return Layout(tokens_of(text, *again)).text();
}

}  // namespace linewise
