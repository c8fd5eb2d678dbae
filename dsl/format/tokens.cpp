#include "dsl/format/tokens.hpp"

#include <map>
#include <utility>

#include "primitives/support/typed_characters.hpp"

namespace linewise {
namespace {

bool is_word_character(char c) { return is_ascii_alphanumeric(c) || c == '_' || (c & 0x80) != 0; }

size_t end_of_word(std::string_view text, size_t at) {
  while (at < text.size() && is_word_character(text[at]) && pasted_space_size(text.substr(at)) == 0) ++at;
  return at;
}

/// Where each name, number, string and operator ends, by where it begins.
void find_leaves(const Node& node, std::map<uint32_t, uint32_t>& ends) {
  if (node.kind <= Node::Kind::Operator) ends.emplace(node.span.begin, node.span.end);
  for (const Node& child : node.children) find_leaves(child, ends);
}

std::vector<Token> split(const std::string& text, const Node& file) {
  std::map<uint32_t, uint32_t> leaves;
  find_leaves(file, leaves);
  std::vector<Token> tokens;
  int newlines = 0;
  for (uint32_t at = 0; at < text.size();) {
    const char c = text[at];
    size_t end = at + 1;
    if (c == '\n') ++newlines;
    if (const size_t space = pasted_space_size(std::string_view(text).substr(at)); space > 0) {
      end = at + space;
    } else if (c != ' ' && c != '\t' && c != '\r' && c != '\n') {
      if (const auto leaf = leaves.find(at); leaf != leaves.end()) {
        end = leaf->second;
      } else if (c == '#') {
        end = text.find_last_not_of(" \t\r", std::min(text.find('\n', at), text.size()) - 1) + 1;
      } else if (is_word_character(c)) {
        end = end_of_word(text, at);
      }
      Token& token = tokens.emplace_back(Token{text.substr(at, end - at), at, std::exchange(newlines, 0), c == '#'});
      const auto among = [&](std::string_view signs) {
        return token.text.size() == 1 && signs.find(c) != std::string_view::npos;
      };
      token.joins_left = among("),]:.");
      token.joins_right = among("([.");
      if (tokens.size() > 1 && tokens[tokens.size() - 2].text == ",") token.breaks = 3;
    }
    at = static_cast<uint32_t>(end);
  }
  return tokens;
}

class Marker {
  using Kind = Node::Kind;

 public:
  explicit Marker(std::vector<Token>& tokens) : tokens_(tokens) {}

  void file(const Node& node) {
    const auto is_block = [](const Node& item) {
      return item.kind == Kind::Ruleset || item.kind == Kind::Test || item.find(Kind::Production) != nullptr;
    };
    for (const Node& item : node.children) {
      const Node* const previous = &item == node.children.data() ? nullptr : &item - 1;
      start(item, 0).apart = previous != nullptr && (is_block(item) || is_block(*previous) ||
                                                     (previous->kind == Kind::Use && item.kind != Kind::Use));
      for (const Node* rule : item.all(Kind::Rule)) {
        Token& first = start(*rule, 1);
        (rule == item.find(Kind::Rule) ? first.tight : first.apart) = true;
        for (const Kind part : {Kind::Conditions, Kind::Actions}) section(*rule->find(part), 1);
      }
      for (const Node& part : item.children) {
        if (item.kind == Kind::Test && part.kind != Kind::Text) section(part, 1);
        if (is_block(item) && (part.kind == Kind::Production || part.kind == Kind::Alternatives))
          start(part, 1).tight = (&part - 1)->kind == Kind::Name;
      }
      if (is_block(item)) close(item.span.end - 1, 0);
    }
    spacing(node);
  }

 private:
  size_t index_at(uint32_t offset) const {
    return std::partition_point(tokens_.begin(), tokens_.end(),
                                [&](const Token& token) { return token.begin < offset; }) -
           tokens_.begin();
  }
  size_t word_before(size_t index) const {
    while (tokens_[--index].comment) {
    }
    return index;
  }
  size_t word_from(uint32_t offset) const {
    size_t index = index_at(offset);
    while (tokens_[index].comment) ++index;
    return index;
  }
  /// An expression's span leaves out the brackets that it starts with.
  size_t first_of(const Node& node) const {
    size_t index = index_at(node.span.begin);
    while (node.kind >= Kind::Quantity || node.kind <= Kind::Operator) {
      if (tokens_[word_before(index)].text != "(") break;
      index = word_before(index);
    }
    return index;
  }

  Token& start(const Node& node, int indent) {
    Token& token = tokens_[first_of(node)];
    token.indent = indent;
    return token;
  }
  void close(uint32_t offset, int indent) {
    Token& token = tokens_[index_at(offset)];
    token.indent = indent;
    token.tight = true;
  }

  /// A keyword such as `when`, and the lines under it.
  void section(const Node& lines, int indent) {
    close(tokens_[word_before(first_of(lines[0]))].begin, indent);
    items(lines, indent + 1);
  }

  void items(const Node& lines, int indent) {
    for (const Node& line : lines.children) {
      start(line, indent).tight = &line == lines.children.data();
      if (line.kind != Kind::Either) continue;
      // Branches of one condition each may stay on one line.
      const auto first = tokens_.begin() + static_cast<std::ptrdiff_t>(first_of(line));
      const auto end = tokens_.begin() + static_cast<std::ptrdiff_t>(index_at(line.span.end));
      const auto is_simple = [](const Node& branch) {
        return branch.children.size() == 1 && branch[0].kind != Kind::Either;
      };
      size_t width = 0;
      for (auto token = first; token != end; ++token) width += token->text.size();
      if (width <= 70 && std::all_of(line.children.begin(), line.children.end(), is_simple) &&
          std::all_of(first + 1, end, [](const Token& token) { return token.newlines == 0; })) {
        continue;
      }
      for (const Node& branch : line.children) {
        items(branch, indent + 1);
        const size_t brace = word_from(branch.span.end);
        close(tokens_[brace].begin, indent);
      }
    }
  }

  void spacing(const Node& node) {
    for (const Node& child : node.children) spacing(child);
    const auto token = [&](const Node& part) -> Token& { return tokens_[index_at(part.span.begin)]; };
    switch (node.kind) {
      case Kind::Quantity:
        if (node.children.size() > 1) token(node[1]).joins_left = true;
        break;
      case Kind::Prefix: token(node[0]).joins_right = node[0].text != "not"; break;
      case Kind::Infix:
        token(node[1]).joins_left = node[1].text == "..";
        token(node[1]).joins_right = node[1].text == ".." && node.children.size() > 2;
        token(node[1]).breaks = node[1].text == "or" ? 2 : node[1].text == "and" ? 1 : 0;
        break;
      case Kind::If: tokens_[word_before(first_of(node[2]))].breaks = 2; break;
      case Kind::Call: token(node[0]).joins_right = true; break;
      case Kind::At:
      case Kind::From:
      case Kind::Claims:
      case Kind::Confidence: token(node).breaks = 4; break;
      case Kind::Define: tokens_[first_of(node.children.back())].breaks = 5; break;
      case Kind::Repeat: token(node[1]).joins_left = true; break;
      case Kind::Times:
      case Kind::Between:
      case Kind::Limited:
        if (const Node* dots = node.find(Kind::Operator)) token(*dots).joins_left = token(*dots).joins_right = true;
        break;
      case Kind::Phrase:
        if (Token& before = tokens_[word_before(index_at(node.span.begin))]; before.text == "|") before.breaks = 4;
        break;
      case Kind::Argument:
      case Kind::Parameter:
        if (Token& before = tokens_[word_before(index_at(node.span.begin))]; before.text == "(")
          before.joins_left = true;
        break;
      default: break;
    }
  }

  std::vector<Token>& tokens_;
};

}  // namespace

std::vector<Token> tokens_of(const std::string& text, const Node& file) {
  std::vector<Token> tokens = split(text, file);
  Marker(tokens).file(file);
  return tokens;
}

}  // namespace linewise
