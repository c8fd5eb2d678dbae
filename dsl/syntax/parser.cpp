#include "dsl/syntax/parser.hpp"

#include <fmt/core.h>

#include "dsl/syntax/brackets.hpp"
#include "dsl/syntax/grammar.hpp"

namespace linewise {
namespace syntax {
namespace {

/// Only `\"` is an escape, so that regular expressions are written as they are.
std::string unquoted(const std::string& text) {
  std::string plain;
  for (size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == '\\' && text[++i] != '"') plain += '\\';
    plain += text[i];
  }
  return plain;
}

}  // namespace

void Builder::reduce(Node::Kind kind, size_t first, Position begin, Position end) {
  Node made{kind, {origin.file, offset(std::min(begin, end)), offset(end)}};
  if (kind <= Node::Kind::Operator) made.text.assign(begin, end);
  if (kind == Node::Kind::Text) made.text = unquoted(made.text);
  int height = 1;
  for (size_t i = first; i < stack.size(); ++i) {
    made.span.begin = std::min(made.span.begin, stack[i].span.begin);
    made.children.push_back(std::move(stack[i]));
    height = std::max(height, heights[i] + 1);
  }
  if (height > kDeepest) throw Failure{begin, "this is nested too deeply"};
  discard(first);
  stack.push_back(std::move(made));
  heights.push_back(height);
}

void Builder::discard(size_t first) {
  stack.resize(first);
  heights.resize(first);
}

Position skip_blanks(Position at, Position end) {
  x3::parse(at, end, *(x3::char_(" \t\r\n") | '#' >> *~x3::char_('\n') | PastedSpace()));
  return at;
}

Position resume_point(Position from, Position end, Resume point) {
  static const x3::symbols<> declarations{"use",    "phases",  "mode",    "object", "input",
                                          "define", "disable", "ruleset", "test",   "notation"};
  const auto indent = *blank;
  const auto replacing = -((x3::lit("replace") | "extend") >> +blank);
  const auto starts_declaration = replacing >> declarations >> +blank >> (letter | '"');
  const auto starts_rule = indent >> replacing >> "rule" >> word_end;
  while ((from = std::find(from, end, '\n')) != end) {
    Position line = ++from;
    if (x3::parse(line, end, &starts_declaration)) break;
    if (point == Resume::AtRule && x3::parse(line, end, &(starts_rule | '}'))) break;
  }
  return from;
}

}  // namespace syntax

namespace {

using syntax::Position;

std::string with_what_was_found(const syntax::Failure& failure, std::string_view found, std::string_view text) {
  if (found.empty()) return failure.message + ", but the text ends";
  if (static_cast<unsigned char>(found.front()) <= ' ' || found.size() > 80) return failure.message;
  const auto digit_at = [&](size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
  const auto at = static_cast<size_t>(failure.at - text.data());
  const bool decimal_comma = found == "," && digit_at(at - 1) && digit_at(at + 1);
  return fmt::format("{}, found '{}'{}", failure.message, found, decimal_comma ? "; write decimals with a point" : "");
}

void report(const syntax::Builder& builder, std::string_view text, Diagnostics& diagnostics) {
  const auto error = [&](Position begin, Position end, std::string message) {
    diagnostics.error({builder.origin.file, builder.offset(begin), builder.offset(end)}, std::move(message));
  };
  size_t reported = 0;
  for (const syntax::Failure& failure : builder.failures) {
    const auto stop = static_cast<size_t>(failure.at - text.data());
    if (stop == reported && &failure != builder.failures.data()) continue;
    const auto open = failure.names_found ? unclosed_before(text, stop) : std::nullopt;
    Position after = failure.at;
    syntax::x3::parse(after, text.data() + text.size(), +(syntax::letter | syntax::digit) | syntax::x3::char_);
    if (open && *open >= reported) {
      error(&text[*open], &text[*open] + 1,
            fmt::format("this {} is never closed", text[*open] == '"' ? "quote" : "bracket"));
    } else if (!failure.names_found) {
      error(failure.at, after, failure.message);
    } else if (stop < text.size() || &failure == builder.failures.data()) {
      error(failure.at, after, with_what_was_found(failure, {failure.at, after}, text));
    }
    reported = stop;
  }
}

template <class Grammar>
std::optional<Node> parse(const Grammar& grammar, std::string_view text, Span place, Diagnostics& diagnostics) {
  syntax::Builder builder{text.data(), place};
  Position at = text.data();
  try {
    syntax::x3::parse(at, text.data() + text.size(), syntax::x3::with<syntax::Builder>(std::ref(builder))[grammar]);
  } catch (const syntax::Failure& failure) {
    builder.failures.push_back(failure);
    builder.whole = false;
  }
  report(builder, text, diagnostics);
  return builder.whole ? std::optional(std::move(builder.stack.front())) : std::nullopt;
}

}  // namespace

std::optional<Node> parse_rules(std::string_view text, uint32_t file, Diagnostics& diagnostics) {
  return parse(syntax::file, text, {file, 0, static_cast<uint32_t>(text.size())}, diagnostics);
}

std::optional<Node> parse_expression(std::string_view text, Span place, Diagnostics& diagnostics) {
  return parse(syntax::value >> syntax::expect("the end of the value", syntax::token(syntax::x3::eoi)), text, place,
               diagnostics);
}

std::optional<Node> parse_conditions(std::string_view text, uint32_t file, Diagnostics& diagnostics) {
  return parse(syntax::conditions >> syntax::expect("a condition", syntax::token(syntax::x3::eoi)), text,
               {file, 0, static_cast<uint32_t>(text.size())}, diagnostics);
}

std::string comment_above(const SourceFile& file, const Node& node) {
  std::string_view before = std::string_view(file.text).substr(0, node.span.begin);
  std::string comment;
  for (size_t end = before.rfind('\n'); end != std::string_view::npos; end = before.rfind('\n')) {
    before = before.substr(0, end);
    std::string_view line = before.substr(before.rfind('\n') + 1);
    Position start = line.data();
    syntax::x3::parse(start, line.data() + line.size(), *syntax::blank);
    line.remove_prefix(start - line.data());
    if (!line.starts_with("##")) break;
    line.remove_prefix(std::min(line.size(), line.find_first_not_of("# ")));
    comment.insert(0, std::string(line) + (comment.empty() ? "" : " "));
  }
  return comment;
}

}  // namespace linewise
