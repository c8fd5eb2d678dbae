#include <fmt/core.h>

#include "dsl/check/expressions.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;

bool invalid(const Expression& a, const Expression& b) {
  return a.type.is(Type::Kind::Invalid) || b.type.is(Type::Kind::Invalid);
}

bool same_quantity(const Type& a, const Type& b) {
  return a.is(Type::Kind::Quantity) && b.is(Type::Kind::Quantity) && a.same_units(b);
}

bool equatable(const Type& a, const Type& b) {
  if (a.is(Type::Kind::List) && b.is(Type::Kind::List)) return equatable(a.items.front(), b.items.front());
  const bool plain =
      a.is(Type::Kind::Boolean) || a.is(Type::Kind::Text) || a.is(Type::Kind::Symbol) || a.is(Type::Kind::Element);
  return same_quantity(a, b) || (plain && a.kind == b.kind);
}

}  // namespace

Expression ExpressionCompiler::prefix(const Node& node, const Type& hint) {
  const std::string& op = node[0].text;
  if (op == "..") return range(node, nullptr, &node[1], hint);
  if (op == "not") {
    return make_expression(Op::Not, types::boolean(), node.span,
                           {require(node[1], types::boolean(), "what follows 'not'")});
  }
  Expression operand = compile(node[1], hint);
  const Type type = operand.type;
  if (!type.is(Type::Kind::Quantity) && !type.is(Type::Kind::Invalid))
    return fail(node, "cannot negate " + type.describe());
  return make_expression(Op::Negate, type, node.span, {std::move(operand)});
}

Expression ExpressionCompiler::infix(const Node& node, const Type& hint) {
  const std::string& op = node[1].text;
  if (op == "..") return range(node, &node[0], node.children.size() > 2 ? &node[2] : nullptr, hint);
  if (op == "in") return membership(node);
  if (op == "and" || op == "or") {
    const std::string role = fmt::format("each side of '{}'", op);
    return make_expression(op == "and" ? Op::And : Op::Or, types::boolean(), node.span,
                           {require(node[0], types::boolean(), role), require(node[2], types::boolean(), role)});
  }
  return op == "+" || op == "-" || op == "*" || op == "/" ? arithmetic(node, hint) : comparison(node);
}

// A bare symbol, `none` or `0` takes its type from the other side, so that side is compiled first.
std::pair<Expression, Expression> ExpressionCompiler::alike(const Node& left, const Node& right, const Type& hint) {
  const bool bare = left.kind == Node::Kind::Quantity ? left.children.size() == 1
                                                      : left.kind == Node::Kind::Name && variable(left.text) == nullptr;
  // Without a hint, `none` cannot lead.
  const bool left_follows =
      bare && !(hint.is(Type::Kind::Invalid) && right.kind == Node::Kind::Name && right.text == "none");
  Expression leader = compile(left_follows ? right : left, hint);
  Expression follower =
      compile(left_follows ? left : right, leader.type.is(Type::Kind::Invalid) ? types::symbol() : leader.type);
  if (left_follows) std::swap(leader, follower);
  return {std::move(leader), std::move(follower)};
}

Expression ExpressionCompiler::arithmetic(const Node& node, const Type& hint) {
  const char op = node[1].text.front();
  const bool additive = op == '+' || op == '-';
  auto [a, b] = additive ? alike(node[0], node[2], hint) : std::pair(compile(node[0]), compile(node[2]));
  if (invalid(a, b)) return {};
  Type type = a.type;
  if (additive && !same_quantity(a.type, b.type) &&
      !(op == '+' && a.type.is(Type::Kind::Text) && b.type.is(Type::Kind::Text))) {
    return fail(node[2], fmt::format(fmt::runtime(op == '+' ? "cannot add {} to {}" : "cannot subtract {} from {}"),
                                     b.type.describe(), a.type.describe()));
  }
  if (!additive) {
    if (!a.type.is(Type::Kind::Quantity) || !b.type.is(Type::Kind::Quantity)) {
      return fail(node, fmt::format("cannot {} {} by {}", op == '*' ? "multiply" : "divide", a.type.describe(),
                                    b.type.describe()));
    }
    type.length_power += op == '*' ? b.type.length_power : -b.type.length_power;
    type.angle_power += op == '*' ? b.type.angle_power : -b.type.angle_power;
  }
  static const std::map<char, Op> ops{{'+', Op::Add}, {'-', Op::Subtract}, {'*', Op::Multiply}, {'/', Op::Divide}};
  return make_expression(ops.at(op), type, node.span, {std::move(a), std::move(b)});
}

Expression ExpressionCompiler::comparison(const Node& node) {
  const std::string& op = node[1].text;
  if (op == "=") return fail(node[1], "write '==' to compare");
  for (const size_t side : {0, 2}) {
    if (node[side].kind == Node::Kind::Name && node[side].text == "none") {
      return fail(node[side], "nothing compares with none; ask with known(...)");
    }
  }
  auto [a, b] = alike(node[0], node[2], {});
  if (invalid(a, b)) return {};
  const bool equality = op == "==" || op == "!=";
  if (!(equality ? equatable(a.type, b.type) : same_quantity(a.type, b.type))) {
    return fail(node[2], fmt::format("cannot compare {} with {}", a.type.describe(), b.type.describe()));
  }
  if (op.front() == '>') std::swap(a, b);
  static const std::map<std::string, Op> ops{{"==", Op::Equal}, {"!=", Op::NotEqual},    {"<", Op::Less},
                                             {">", Op::Less},   {"<=", Op::LessOrEqual}, {">=", Op::LessOrEqual}};
  Expression test = make_expression(ops.at(op), types::boolean(), node.span, {std::move(a), std::move(b)});
  test.flipped = op.front() == '>';
  return test;
}

Expression ExpressionCompiler::membership(const Node& node) {
  Expression item = compile(node[0]);
  const bool listed = node[2].kind == Node::Kind::List;
  Expression set = compile(node[2], listed ? types::list(item.type) : types::range(item.type));
  if (invalid(item, set)) return {};
  const bool fits = set.type.is(Type::Kind::Range)
                        ? item.type.is(Type::Kind::Quantity) && item.type.same_units(set.type)
                        : set.type.is(Type::Kind::List) &&
                              (set.type.items[0].is(Type::Kind::Invalid) || equatable(item.type, set.type.items[0]));
  if (!fits) return fail(node[2], fmt::format("cannot look for {} in {}", item.type.describe(), set.type.describe()));
  return make_expression(Op::In, types::boolean(), node.span, {std::move(item), std::move(set)});
}

Expression ExpressionCompiler::range(const Node& node, const Node* low, const Node* high, const Type& hint) {
  const Type bound{hint.is(Type::Kind::Range) ? Type::Kind::Quantity : Type::Kind::Invalid, hint.length_power,
                   hint.angle_power};
  Expression from;
  Expression to;
  if (low != nullptr && high != nullptr) {
    std::tie(from, to) = alike(*low, *high, bound);
  } else {
    from = compile(low != nullptr ? *low : *high, bound);
    to = make_literal(std::numeric_limits<double>::max() * (low != nullptr ? 1 : -1), from.type, node.span);
    if (low == nullptr) std::swap(from, to);
  }
  if (invalid(from, to)) return {};
  if (!same_quantity(from.type, to.type)) {
    return fail(node, fmt::format("a range cannot run from {} to {}", from.type.describe(), to.type.describe()));
  }
  if (from.op == Op::Literal && to.op == Op::Literal && from.unit == to.unit && !from.value.none() &&
      !to.value.none() && from.value.number() > to.value.number()) {
    return fail(node, "this range is empty: write the smaller end first");
  }
  const Type type = types::range(from.type);
  return make_expression(Op::Range, type, node.span, {std::move(from), std::move(to)});
}

}  // namespace linewise
