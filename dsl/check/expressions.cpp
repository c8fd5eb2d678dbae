#include "dsl/check/expressions.hpp"

#include <fmt/format.h>

#include <charconv>

#include "primitives/support/whole_numbers.hpp"

namespace linewise {
namespace {

using Kind = Node::Kind;
using Op = Expression::Op;

struct UnitMeaning {
  Type type;
  double factor = 1;
  Unit unit = Unit::Fixed;
};

const std::map<std::string, UnitMeaning>& units() {
  static const std::map<std::string, UnitMeaning> table{
      {"mm", {types::length(), 1, Unit::Millimetre}},
      {"px", {types::length()}},
      {"pen", {types::length(), 1, Unit::Pen}},
      {"letter", {types::length(), 1, Unit::Letter}},
      {"deg", {types::angle(), kDegree}},
      {"°", {types::angle(), kDegree}},
      {"%", {types::number(), 0.01}},
  };
  return table;
}

/// The narrowest type that both suit, if there is one.
std::optional<Type> common_type(const Type& a, const Type& b) {
  for (const Type& candidate : {b, a, types::element(), types::shape()}) {
    if (a.suits(candidate) && b.suits(candidate)) return candidate;
  }
  return std::nullopt;
}

}  // namespace

Expression make_expression(Op op, Type type, Span span, std::vector<Expression> operands) {
  return {op, std::move(type), span, std::move(operands)};
}

Expression make_literal(Value value, Type type, Span span) {
  return {Op::Literal, std::move(type), span, {}, std::move(value)};
}

Expression aliased(Expression expression, Expression::Alias alias, Span use) {
  expression.alias = alias;
  expression.use = use;
  return expression;
}

Expression make_variable(Slot slot, Type type, Span span) {
  Expression variable = make_expression(Op::Variable, std::move(type), span);
  variable.index = slot;
  return variable;
}

Expression ExpressionCompiler::fail(const Node& node, std::string message) {
  context_.error(node, std::move(message));
  return {};
}

Expression ExpressionCompiler::compile(const Node& node, const Type& hint) {
  switch (node.kind) {
    case Kind::Name: return name(node, hint);
    case Kind::Text: return make_literal(node.text, types::text(), node.span);
    case Kind::Quantity: return quantity(node, hint);
    case Kind::List: return shallow(list(node, hint), node);
    case Kind::Call: return call(node);
    case Kind::Pair: return pair(node);
    case Kind::Member: return member(node);
    case Kind::Prefix: return prefix(node, hint);
    case Kind::Infix: return infix(node, hint);
    case Kind::Map: return shallow(map(node), node);
    case Kind::Gather:
      if (gatherer_) return gatherer_(node);
      return fail(node,
                  "elements can be gathered only in a rule, and not inside 'no', 'exists', 'all', 'nearest', "
                  "'optional' or another gathering; use a 'let' before it");
    default: return choice(node, hint);
  }
}

// Each level of lists that share their items can multiply the work of going through them.
Expression ExpressionCompiler::shallow(Expression list, const Node& node) {
  int depth = 0;
  for (const Type* type = &list.type; type->is(Type::Kind::List); type = &type->items.front()) ++depth;
  return depth <= 3 ? std::move(list) : fail(node, "lists can be nested at most three deep");
}

Expression ExpressionCompiler::require(const Node& node, const Type& wanted, const std::string& role) {
  Expression expression = compile(node, wanted);
  if (expression.type.suits(wanted)) return expression;
  const bool lists = expression.type.is(Type::Kind::List) && wanted.is(Type::Kind::List);
  const Type& given = lists ? expression.type.items.front() : expression.type;
  const Type& needed = lists ? wanted.items.front() : wanted;
  if (given.is(Type::Kind::Element) && needed.is(Type::Kind::Element)) {
    std::vector<std::string> choices;
    for (const ModeChoice& choice : needed.modes) {
      if (given.suits(types::element({choice}))) continue;
      std::vector<std::string> names;
      for (const ModeId id : choice) names.push_back(context_.program.modes[id].name);
      choices.push_back(fmt::format("{}", fmt::join(names, " or ")));
    }
    return fail(node, fmt::format("{} must be known to be: {}", role, fmt::join(choices, ", ")));
  }
  const bool bare = node.kind == Kind::Quantity && node.children.size() == 1 && wanted.is(Type::Kind::Quantity);
  return fail(node, fmt::format("{} must be {}, not {}{}", role, wanted.describe(), expression.type.describe(),
                                bare ? "; give it a unit" : ""));
}

Expression ExpressionCompiler::quantity(const Node& node, const Type& hint) {
  const std::string& digits = node[0].text;
  double amount = 0;
  if (loses_digits(digits)) return fail(node, too_many_digits(digits));
  if (std::from_chars(digits.data(), digits.data() + digits.size(), amount).ec != std::errc() || amount > 1e18) {
    return fail(node, "this number is out of range");
  }
  if (node.children.size() == 1) {
    return make_literal(amount, amount == 0 && hint.is(Type::Kind::Quantity) ? hint : types::number(), node.span);
  }
  const auto unit = units().find(node[1].text);
  if (unit == units().end()) {
    return fail(node[1], fmt::format("unknown unit '{}'; the units are mm, px, pen, letter, deg and %", node[1].text));
  }
  Expression literal = make_literal(amount * unit->second.factor, unit->second.type, node.span);
  literal.unit = unit->second.unit;
  return literal;
}

Expression ExpressionCompiler::list(const Node& node, const Type& hint) {
  if (node.children.size() == 1 && (node[0].kind == Kind::Map || node[0].kind == Kind::Gather)) return compile(node[0]);
  Type item = hint.is(Type::Kind::List) ? hint.items.front() : Type{};
  std::vector<Expression> items;
  for (const Node& child : node.children) {
    items.push_back(compile(child, item));
    const Type& own = items.back().type;
    const auto both = items.size() == 1 ? own : common_type(item, own);
    if (!both) return fail(child, fmt::format("a list cannot hold both {} and {}", item.describe(), own.describe()));
    item = *both;
  }
  if (item.is(Type::Kind::Invalid) && items.empty())
    return fail(node, "an empty list needs a place that says what it is a list of");
  if (item.is(Type::Kind::Invalid)) return {};
  return make_expression(Op::List, types::list(item), node.span, std::move(items));
}

Expression ExpressionCompiler::map(const Node& node) {
  Expression source = compile(node[2]);
  if (source.type.is(Type::Kind::Invalid)) return {};
  if (!source.type.is(Type::Kind::List))
    return fail(node[2], "'for ... in' needs a list, not " + source.type.describe());
  Expression item = make_expression(Op::Local, source.type.items.front(), node[1].span);
  item.index = context_.locals++;
  std::vector<Variable> inner_scope = scope_;
  inner_scope.push_back({node[1].text, item});
  ExpressionCompiler inner(context_, inner_scope);
  Expression filter = make_literal(true, types::boolean(), node.span);
  for (size_t i = 0; node.children.size() > 3 && i < node[3].children.size(); ++i) {
    if (i == 32) return fail(node[3][i], "too many conditions for one list");
    filter = make_expression(Op::And, types::boolean(), node.span,
                             {std::move(filter), inner.require(node[3][i], types::boolean(), "what follows 'where'")});
  }
  Expression body = inner.compile(node[0]);
  if (body.type.is(Type::Kind::Invalid)) return {};
  const Type type = types::list(body.type);
  Expression mapped =
      make_expression(Op::Map, type, node.span, {std::move(source), std::move(body), std::move(filter)});
  mapped.index = item.index;
  return mapped;
}

Expression ExpressionCompiler::choice(const Node& node, const Type& hint) {
  Expression condition = require(node[0], types::boolean(), "what follows 'if'");
  auto [first, second] = alike(node[1], node[2], hint);
  const auto type = common_type(first.type, second.type);
  if (!type) {
    return fail(node,
                fmt::format("'then' gives {} but 'else' gives {}", first.type.describe(), second.type.describe()));
  }
  return make_expression(Op::If, *type, node.span, {std::move(condition), std::move(first), std::move(second)});
}

}  // namespace linewise
