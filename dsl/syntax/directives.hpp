// X3 directives with which the grammar builds its tree and words its errors.
//
// No parser has an attribute. Instead `node` collects what its subject pushed onto a stack and records the span, which
// keeps positions exact however the grammar is phrased, and keeps the build short.
#pragma once

#include <boost/spirit/home/x3.hpp>

#include "dsl/syntax/tree.hpp"
#include "primitives/support/typed_characters.hpp"

namespace linewise::syntax {

namespace x3 = boost::spirit::x3;
using Position = const char*;

/// Thrown through X3, up to the nearest `recovering`.
struct Failure {
  Position at;
  std::string message;
  bool names_found = false;  ///< Whether to add what stands there instead.
};

enum class Resume : uint8_t { AtRule, AtDeclaration };

struct Builder {
  static constexpr int kDeepest = 200;
  static constexpr size_t kMostFailures = 50;

  Position text = nullptr;
  Span origin;
  std::vector<Node> stack;
  std::vector<int> heights;  ///< Of the trees on the stack.
  int depth = 0;
  std::vector<Failure> failures;
  bool whole = true;  ///< No declaration was skipped, though rules may have been.

  uint32_t offset(Position at) const { return std::min(origin.end, origin.begin + static_cast<uint32_t>(at - text)); }

  /// Replaces the stack from `first` on with a node that has those children.
  void reduce(Node::Kind kind, size_t first, Position begin, Position end);
  void discard(size_t first);
};

/// Past spaces, line ends and comments.
Position skip_blanks(Position at, Position end);

/// The start of the first line, after the one that `from` is in, that begins a declaration or, for AtRule, a rule;
/// for AtRule, a closing brace in the first column will do too.
Position resume_point(Position from, Position end, Resume point);

/// A no-break space, or the like.
struct PastedSpace : x3::parser<PastedSpace> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;  // NOLINT(readability-identifier-naming): X3's name.

  template <class Context, class RuleContext, class Attribute>
  bool parse(Position& at, const Position& end, const Context&, RuleContext&, Attribute&) const {
    const size_t size = pasted_space_size({at, end});
    at += size;
    return size > 0;
  }
};

/// A directive whose behaviour is `Policy::apply(builder, position, end, parse_subject)`.
template <class Subject, class Policy>
struct Directive : x3::parser<Directive<Subject, Policy>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;  // NOLINT(readability-identifier-naming): X3's name.

  constexpr Directive(Subject inner, Policy behaviour) : subject(std::move(inner)), policy(behaviour) {}

  template <class Context, class RuleContext, class Attribute>
  bool parse(Position& at, const Position& end, const Context& context, RuleContext& rule, Attribute&) const {
    Position trial = at;
    const bool matched = policy.apply(x3::get<Builder>(context).get(), trial, end,
                                      [&] { return subject.parse(trial, end, context, rule, x3::unused); });
    if (matched) at = trial;
    return matched;
  }

  Subject subject;
  Policy policy;
};

template <class Subject, class Policy>
constexpr auto directive(const Subject& subject, Policy policy) {
  return Directive<std::decay_t<decltype(x3::as_parser(subject))>, Policy>(x3::as_parser(subject), policy);
}

struct SkipFirst {
  bool apply(Builder&, Position& at, Position end, const auto& parse) const {
    at = skip_blanks(at, end);
    return parse();
  }
};

struct Build {
  Node::Kind kind;
  size_t adopted;  ///< How many nodes already on the stack become its first children.

  bool apply(Builder& builder, Position& at, Position end, const auto& parse) const {
    const Position begin = skip_blanks(at, end);
    const size_t first = builder.stack.size();
    if (!parse()) {
      builder.discard(first);
      return false;
    }
    builder.reduce(kind, first - adopted, begin, at);
    return true;
  }
};

struct Require {
  const char* what;

  bool apply(Builder&, Position& at, Position end, const auto& parse) const {
    const Position here = skip_blanks(at, end);
    if (!parse()) throw Failure{here, std::string("expected ") + what, true};
    return true;
  }
};

struct Nest {
  bool apply(Builder& builder, Position& at, Position end, const auto& parse) const {
    if (++builder.depth > Builder::kDeepest) throw Failure{skip_blanks(at, end), "this is nested too deeply"};
    const bool matched = parse();
    --builder.depth;
    return matched;
  }
};

struct Recover {
  Resume where;

  bool apply(Builder& builder, Position& at, Position end, const auto& parse) const {
    const Position begin = skip_blanks(at, end);
    const size_t first = builder.stack.size();
    const int depth = builder.depth;
    try {
      return parse();
    } catch (const Failure& failure) {
      builder.failures.push_back(failure);
      builder.discard(first);
      builder.depth = depth;
      builder.whole = builder.whole && where == Resume::AtRule;
      at = builder.failures.size() > Builder::kMostFailures ? end : resume_point(begin, end, where);
      return true;
    }
  }
};

/// A parser that may have blanks before it. Those not wrapped in this must follow directly.
constexpr auto token(const auto& subject) { return directive(subject, SkipFirst{}); }

/// Makes a node of what the subject matches.
constexpr auto node(Node::Kind kind, const auto& subject) { return directive(subject, Build{kind, 0}); }

/// The same, with the node before as its first child: the left operand.
constexpr auto onto(Node::Kind kind, const auto& subject) { return directive(subject, Build{kind, 1}); }

/// Is an error, with "expected <what>", unless the subject matches.
constexpr auto expect(const char* what, const auto& subject) { return directive(subject, Require{what}); }

/// After an error in the subject, notes it and goes on with the next rule or declaration.
constexpr auto recovering(Resume where, const auto& subject) { return directive(subject, Recover{where}); }

/// Guards a recursion, so that no input can exhaust the stack.
constexpr auto nested(const auto& subject) { return directive(subject, Nest{}); }

}  // namespace linewise::syntax
