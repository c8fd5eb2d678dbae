// Calls of the built-ins that take a notation.
#include <fmt/format.h>

#include "dsl/check/expressions.hpp"
#include "engine/builtins/notations.hpp"

namespace linewise {

const Builtin* ExpressionCompiler::notation_taker(const Node& call) const {
  const Builtin* taker = nullptr;
  bool others = false;
  for (const Builtin& builtin : context_.builtins.all()) {
    if (builtin.name != call[0].text) continue;
    taker = builtin.takes_notation() ? &builtin : taker;
    others = others || !builtin.takes_notation();
  }
  if (!others || taker == nullptr) return taker;
  // A pattern may be given by a variable or a constant too, and those come first.
  const Node& last = call.children.back();
  const bool notation = last.kind == Node::Kind::Name && variable(last.text) == nullptr &&
                        !context_.constants.contains(context_.constant_names.key(last)) &&
                        context_.notations.contains(context_.notation_names.key(last));
  return notation ? taker : nullptr;
}

Expression ExpressionCompiler::notation_call(const Node& node, const Builtin& general) {
  if (node.children.size() != 3)
    return fail(node, fmt::format("'{}' takes 2 arguments, not {}", general.name, node.children.size() - 1));
  const Node& name = node[2];
  const auto found = context_.notations.find(context_.notation_names.key(name));
  if (name.kind != Node::Kind::Name) return fail(name, "this must be the name of a notation");
  if (found == context_.notations.end()) {
    return fail(
        name, fmt::format("unknown notation '{}'{}", name.text, did_you_mean(name.text, names_in(context_.notations))));
  }
  const Parameter& first = general.parameters.front();
  Expression what = require(node[1], first.type, fmt::format("argument '{}' of '{}'", first.name, general.name));
  if (!what.type.is(Type::Kind::Text) && !what.type.is(Type::Kind::Invalid)) what = as_rows(std::move(what), node[1]);
  if (what.type.is(Type::Kind::Invalid)) return {};
  const Builtin*& own = found->second.builtins[&general];
  if (own == nullptr) {
    own = context_.program.own_builtins
              .emplace_back(std::make_shared<const Builtin>(for_notation(general, found->second.compiled)))
              .get();
  }
  Expression call =
      make_expression(Expression::Op::Call, own->result, node.span,
                      {std::move(what), make_literal(found->first, general.parameters.back().type, name.span)});
  call.builtin = own;
  return call;
}

Expression ExpressionCompiler::as_rows(Expression what, const Node& node) {
  const Type row = readings_type();
  const Type rows = types::list(row);
  const auto readings = [&](const Expression& element) {
    std::vector<Expression> fields;
    for (const std::string& name : row.fields) {
      const Node member{Node::Kind::Member, node.span, "", {Node{}, Node{Node::Kind::Name, node.span, name}}};
      const Expression& field = fields.emplace_back(attribute(element, member));
      if (field.type.is(Type::Kind::Invalid)) return Expression();
      if (const Type& wanted = row.items[fields.size() - 1]; !field.type.suits(wanted))
        return fail(node, fmt::format("its '{}' must be {}", name, wanted.describe()));
    }
    return make_expression(Expression::Op::List, row, node.span, std::move(fields));
  };
  if (what.type.suits(rows)) return what;
  if (what.type.suits(types::list(types::element()))) {
    Expression item = make_expression(Expression::Op::Local, what.type.items.front(), node.span);
    item.index = context_.locals++;
    Expression body = readings(item);
    if (body.type.is(Type::Kind::Invalid)) return {};
    Expression mapped =
        make_expression(Expression::Op::Map, rows, node.span,
                        {std::move(what), std::move(body), make_literal(true, types::boolean(), node.span)});
    mapped.index = item.index;
    return aliased(std::move(mapped), Expression::Alias::Function, node.span);
  }
  if (what.type.is(Type::Kind::Element)) {
    what = readings(what);
  } else if (what.type.suits(row.items.front())) {
    what = make_expression(Expression::Op::List, row, node.span,
                           {std::move(what), make_literal({}, row.items.back(), node.span)});
  } else if (!what.type.suits(row)) {
    return fail(node,
                fmt::format("only lettering, a text or a list of those can be parsed, not {}", what.type.describe()));
  }
  if (what.type.is(Type::Kind::Invalid)) return {};
  return aliased(make_expression(Expression::Op::List, rows, node.span, {std::move(what)}), Expression::Alias::Function,
                 node.span);
}

}  // namespace linewise
