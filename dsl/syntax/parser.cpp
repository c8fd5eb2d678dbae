#include "dsl/syntax/parser.hpp"

#include <fmt/core.h>

#include "dsl/syntax/brackets.hpp"
#include "dsl/syntax/grammar.hpp"

namespace linewise {
namespace syntax {

void Builder::reduce(Node::Kind kind, size_t first, Position begin, Position end) {
  Node made{kind, {origin.file, offset(std::min(begin, end)), offset(end)}};
  if (kind <= Node::Kind::Operator) made.text.assign(begin, end);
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
  x3::parse(at, end, *(x3::char_(" \t\r\n") | '#' >> *~x3::char_('\n')));
  return at;
}

}  // namespace syntax

namespace {

template <class Grammar>
std::optional<Node> parse(const Grammar& grammar, std::string_view text, Span place, Diagnostics& diagnostics) {
  syntax::Builder builder{text.data(), place};
  const auto report = [&](syntax::Position begin, syntax::Position end, std::string message) {
    diagnostics.error({place.file, builder.offset(begin), builder.offset(end)}, std::move(message));
  };
  syntax::Position at = text.data();
  const syntax::Position end = at + text.size();
  try {
    syntax::x3::parse(at, end, syntax::x3::with<syntax::Builder>(std::ref(builder))[grammar]);
    return std::move(builder.stack.front());
  } catch (const syntax::Failure& failure) {
    const auto stop = static_cast<size_t>(failure.at - text.data());
    if (const auto open = unclosed_before(text, stop); open && failure.names_found) {
      report(&text[*open], &text[*open] + 1,
             fmt::format("this {} is never closed", text[*open] == '"' ? "quote" : "bracket"));
      return std::nullopt;
    }
    syntax::Position after = failure.at;
    syntax::x3::parse(after, end, +(syntax::letter | syntax::digit) | syntax::x3::char_);
    std::string message = failure.message;
    const std::string_view found(failure.at, after);
    if (failure.names_found) {
      const bool printable = !found.empty() && static_cast<unsigned char>(found.front()) > ' ' && found.size() < 80;
      message += found.empty() ? ", but the text ends" : printable ? fmt::format(", found '{}'", found) : "";
      if (stop > 0 && found == "," && std::isdigit(static_cast<unsigned char>(text[stop - 1])) != 0 && after != end &&
          std::isdigit(static_cast<unsigned char>(*after)) != 0) {
        message += "; write decimals with a point";
      }
    }
    report(failure.at, after, message);
    return std::nullopt;
  }
}

}  // namespace

std::optional<Node> parse_rules(std::string_view text, uint32_t file, Diagnostics& diagnostics) {
  return parse(syntax::file, text, {file, 0, static_cast<uint32_t>(text.size())}, diagnostics);
}

std::optional<Node> parse_expression(std::string_view text, Span place, Diagnostics& diagnostics) {
  return parse(syntax::value >> syntax::expect("the end of the value", syntax::token(syntax::x3::eoi)), text, place,
               diagnostics);
}

std::string comment_above(const SourceFile& file, const Node& node) {
  std::string_view before = std::string_view(file.text).substr(0, node.span.begin);
  std::string comment;
  for (size_t end = before.rfind('\n'); end != std::string_view::npos; end = before.rfind('\n')) {
    before = before.substr(0, end);
    std::string_view line = before.substr(before.rfind('\n') + 1);
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
    if (!line.starts_with("##")) break;
    line.remove_prefix(std::min(line.size(), line.find_first_not_of("# ")));
    comment.insert(0, std::string(line) + (comment.empty() ? "" : " "));
  }
  return comment;
}

}  // namespace linewise
