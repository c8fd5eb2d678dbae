#include <fmt/format.h>

#include "dsl/check/expressions.hpp"
#include "dsl/syntax/parser.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;

/// Puts the arguments in the places of the parameters. `budget` counts down the nodes that may still be made.
Expression substituted(const Expression& body, const std::vector<Expression>* arguments, int& budget) {
  if (body.op == Op::Variable && arguments != nullptr) return substituted((*arguments)[body.index], nullptr, budget);
  Expression copy{body.op,    body.type,   body.span,    {},         body.value,   body.unit,
                  body.index, body.places, body.builtin, body.alias, body.flipped, body.use};
  // A call inside the function is written in terms of its parameters, which mean nothing in the rule.
  if (arguments != nullptr && copy.alias == Expression::Alias::Function) copy.alias = Expression::Alias::None;
  for (const Expression& operand : body.operands) {
    if (--budget >= 0) copy.operands.push_back(substituted(operand, arguments, budget));
  }
  return copy;
}

size_t required_count(const Builtin& builtin) {
  return std::count_if(builtin.parameters.begin(), builtin.parameters.end(),
                       [](auto& p) { return p.fallback.empty(); });
}

bool is_zero(const Expression& e) {
  return e.op == Op::Literal && e.value == Value(0.0) && e.type.suits(types::number());
}

bool accepts(const Builtin& builtin, const std::vector<Expression>& arguments) {
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Type& wanted = builtin.parameters[i].type;
    if (!arguments[i].type.suits(wanted) && !(is_zero(arguments[i]) && wanted.is(Type::Kind::Quantity))) return false;
  }
  return true;
}

std::string arity_error(const std::string& name, size_t fewest, size_t most, size_t given) {
  const std::string count = fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most);
  return fmt::format("'{}' takes {} argument{}, not {}", name, count, most == 1 ? "" : "s", given);
}

}  // namespace

Expression ExpressionCompiler::call(const Node& node) {
  const std::string& called = node[0].text;
  // A pack's own function hides a built-in, so that adding a built-in never breaks a pack.
  const NameTable::Found meant = context_.function_names.find(called, node[0].span);
  const auto& builtins = context_.builtins.all();
  if (const auto own = context_.functions.find(meant.key);
      own != context_.functions.end() &&
      (meant.known || std::none_of(builtins.begin(), builtins.end(), [&](auto& b) { return b.name == called; })))
    return inlined(node, own->second);
  if (const Builtin* taker = notation_taker(node)) return notation_call(node, *taker);

  const size_t given = node.children.size() - 1;
  std::vector<const Builtin*> candidates;
  size_t fewest = SIZE_MAX;
  size_t most = 0;
  for (const Builtin& builtin : builtins) {
    if (builtin.name != called || builtin.takes_notation()) continue;
    fewest = std::min(fewest, required_count(builtin));
    most = std::max(most, builtin.parameters.size());
    if (given >= required_count(builtin) && given <= builtin.parameters.size()) candidates.push_back(&builtin);
  }
  if (fewest == SIZE_MAX) {
    std::vector<std::string> known = names_in(builtins);
    for (const auto& [own, function] : context_.functions) known.push_back(own);
    return fail(node[0], fmt::format("unknown function '{}'{}", called, did_you_mean(called, known)));
  }
  if (candidates.empty()) return fail(node, arity_error(called, fewest, most, given));

  std::vector<Expression> arguments;
  std::vector<std::string> found;
  for (size_t i = 0; i < given; ++i) {
    const Parameter& parameter = candidates.front()->parameters[i];
    arguments.push_back(candidates.size() > 1 ? compile(node[i + 1])
                                              : require(node[i + 1], parameter.type,
                                                        fmt::format("argument '{}' of '{}'", parameter.name, called)));
    found.push_back(arguments.back().type.describe());
  }
  if (std::any_of(arguments.begin(), arguments.end(), [](auto& a) { return a.type.is(Type::Kind::Invalid); }))
    return {};
  for (const Builtin* builtin : candidates) {
    if (accepts(*builtin, arguments)) return builtin_call(node, *builtin, std::move(arguments));
  }
  return fail(node, fmt::format("'{}' cannot take {}", called, fmt::join(found, " and ")));
}

Expression ExpressionCompiler::builtin_call(const Node& node, const Builtin& builtin,
                                            std::vector<Expression> arguments) {
  for (size_t i = 0; i < builtin.parameters.size(); ++i) {
    const Parameter& parameter = builtin.parameters[i];
    if (i == arguments.size()) {
      const auto fallback = parse_expression(parameter.fallback, node.span, context_.diagnostics);
      arguments.push_back(fallback ? require(*fallback, parameter.type, "the default of '" + parameter.name + "'")
                                   : Expression());
      arguments.back() = aliased(std::move(arguments.back()), Expression::Alias::Default, node.span);
    }
    const Expression& argument = arguments[i];
    if (parameter.check == nullptr || argument.op != Op::Literal || argument.value.none()) continue;
    if (std::string wrong = parameter.check(argument.value); !wrong.empty()) {
      context_.diagnostics.error(argument.span, std::move(wrong));
    }
  }
  Type type = builtin.result;
  if (type.is(Type::Kind::Any)) type = arguments.front().type.items.front();
  if (type.is(Type::Kind::List) && type.items.front().is(Type::Kind::Any)) type = arguments.front().type;
  Expression expression = make_expression(Op::Call, type, node.span, std::move(arguments));
  expression.builtin = &builtin;
  return expression;
}

Expression ExpressionCompiler::pair(const Node& node) {
  if (node[0].kind == Node::Kind::Quantity && node[0].children.size() == 1 &&
      node[1].span.begin == node[0].span.end + 1)
    return fail(node, "write decimals with a point, and put a space after a comma that separates");
  const auto& builtins = context_.builtins.all();
  const auto point = std::find_if(builtins.begin(), builtins.end(), [](auto& b) { return b.name == "point"; });
  if (point == builtins.end()) return fail(node, "there is no built-in 'point'");
  return builtin_call(
      node, *point,
      {require(node[0], types::length(), "a point's x"), require(node[1], types::length(), "a point's y")});
}

// Functions are expanded where they are called, so that the planner sees the relations inside them.
Expression ExpressionCompiler::inlined(const Node& node, Named& function) {
  const std::string& called = node[0].text;
  const std::vector<Attribute>& parameters = function.parameters;
  if (node.children.size() - 1 != parameters.size()) {
    return fail(node, arity_error(called, parameters.size(), parameters.size(), node.children.size() - 1));
  }
  std::vector<Expression> arguments;
  for (size_t i = 0; i < parameters.size(); ++i) {
    arguments.push_back(
        require(node[i + 1], parameters[i].type, fmt::format("argument '{}' of '{}'", parameters[i].name, called)));
  }
  const Expression& body = resolve(called, function, node[0]);
  int budget = 2000;
  Expression expanded = substituted(body, &arguments, budget);
  expanded.type = body.type;
  return budget >= 0 ? aliased(std::move(expanded), Expression::Alias::Function, node.span)
                     : fail(node, "this expands to too large an expression");
}

}  // namespace linewise
