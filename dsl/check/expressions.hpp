#pragma once

#include "dsl/check/context.hpp"

namespace linewise {

struct Variable {
  std::string name;
  Expression value;  ///< What the name stands for.
  const Node* declaration = nullptr;
};

/// Compiles a Gather node, which only a rule can do, as it adds a pattern.
using Gatherer = std::function<Expression(const Node&)>;

/// Checks the names, types and units of expressions, and compiles them. One with an error has the type Invalid.
class ExpressionCompiler {
 public:
  ExpressionCompiler(Context& context, const std::vector<Variable>& scope, Gatherer gatherer = {})
      : context_(context), scope_(scope), gatherer_(std::move(gatherer)) {}

  /// `hint` is the type that the place calls for, which gives meaning to a bare symbol, `none` or `0`.
  Expression compile(const Node& node, const Type& hint = {});
  /// Reports an expression that does not suit `wanted`; `role` says what it is, as in "a condition".
  Expression require(const Node& node, const Type& wanted, const std::string& role);

  /// The body of a constant or function. `use` is where to report one that depends on itself.
  const Expression& resolve(const std::string& name, Named& named, const Node& use);

 private:
  Expression fail(const Node& node, std::string message);
  const Variable* variable(const std::string& name) const;

  // names.cpp
  Expression name(const Node& node, const Type& hint);
  Expression member(const Node& node);
  Expression attribute(Expression owner, const Node& node);
  Expression constant(const std::string& path, const Node& node);

  // operators.cpp
  Expression prefix(const Node& node, const Type& hint);
  Expression infix(const Node& node, const Type& hint);
  std::pair<Expression, Expression> alike(const Node& left, const Node& right, const Type& hint);
  Expression arithmetic(const Node& node, const Type& hint);
  Expression comparison(const Node& node);
  Expression membership(const Node& node);
  Expression range(const Node& node, const Node* low, const Node* high, const Type& hint);

  // calls.cpp
  Expression call(const Node& node);
  Expression pair(const Node& node);
  Expression inlined(const Node& node, Named& function);
  Expression builtin_call(const Node& node, const Builtin& builtin, std::vector<Expression> arguments);

  // notation_calls.cpp
  /// The built-in that a call means, if that takes a notation.
  const Builtin* notation_taker(const Node& call) const;
  Expression notation_call(const Node& node, const Builtin& general);
  Expression as_rows(Expression what, const Node& node);

  // expressions.cpp
  Expression quantity(const Node& node, const Type& hint);
  Expression list(const Node& node, const Type& hint);
  Expression shallow(Expression list, const Node& node);
  Expression map(const Node& node);
  Expression choice(const Node& node, const Type& hint);

  Context& context_;
  const std::vector<Variable>& scope_;
  Gatherer gatherer_;
};

Expression make_expression(Expression::Op op, Type type, Span span, std::vector<Expression> operands = {});
Expression make_literal(Value value, Type type, Span span);
Expression aliased(Expression expression, Expression::Alias alias, Span use);
Expression make_variable(Slot slot, Type type, Span span);

}  // namespace linewise
