#include "engine/match/evaluator.hpp"

#include <array>

#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;

Value binary(Op op, const Value& a, const Value& b) {
  if (a.none() || b.none()) return {};
  switch (op) {
    case Op::Range: return Interval{a.number(), b.number()};
    case Op::Add: return a.is<double>() ? Value(a.number() + b.number()) : Value(a.text() + b.text());
    case Op::Subtract: return a.number() - b.number();
    case Op::Multiply: return a.number() * b.number();
    case Op::Divide: return a.number() / b.number();
    case Op::Equal: return a == b;
    case Op::NotEqual: return !(a == b);
    case Op::Less: return a.number() < b.number();
    case Op::LessOrEqual: return a.number() <= b.number();
    case Op::In:
      if (b.is<Interval>()) return b.range().holds(a.number());
      return std::find(b.list().begin(), b.list().end(), a) != b.list().end();
    default: return {};
  }
}

}  // namespace

Value Evaluator::evaluate(const Expression& expression, const Frame& frame) {
  const auto operand = [&](size_t i) { return evaluate(expression.operands[i], frame); };
  switch (expression.op) {
    case Op::Literal: return literal(expression);
    case Op::Variable: return frame[expression.index];
    case Op::Attribute: return attribute(expression, frame);
    case Op::Call: return call(expression, frame);
    case Op::If: return operand(operand(0).truth() ? 1 : 2);
    case Op::Not: return !operand(0).truth();
    case Op::And: return operand(0).truth() && operand(1).truth();
    case Op::Or: return operand(0).truth() || operand(1).truth();
    case Op::Negate: return binary(Op::Subtract, 0.0, operand(0));
    case Op::Field: {
      const Value record = operand(0);
      return record.none() ? record : record.list()[expression.index];
    }
    case Op::List: {
      Value::List items;
      items.reserve(expression.operands.size());
      for (const Expression& item : expression.operands) items.push_back(evaluate(item, frame));
      return items;
    }
    case Op::Nearer: {
      const Value a = operand(0);
      const Value b = operand(1);
      return a == b ? operand(2).element() < operand(3).element() : binary(Op::Less, a, b).truth();
    }
    default: return binary(expression.op, operand(0), operand(1));
  }
}

Value Evaluator::literal(const Expression& expression) const {
  switch (expression.unit) {
    case Unit::Millimetre: return expression.value.number() * sheet_.scale.mm;
    case Unit::Pen: return expression.value.number() * sheet_.scale.pen;
    case Unit::Letter: return expression.value.number() * sheet_.scale.letter;
    default: return expression.value;
  }
}

Value Evaluator::attribute(const Expression& expression, const Frame& frame) {
  const Value owner = evaluate(expression.operands[0], frame);
  if (owner.none()) return {};
  for (const FactId id : board_.facts_of(owner.element())) {
    const Fact& fact = board_.fact(id);
    for (const AttributePlace& place : expression.places) {
      if (place.mode == fact.mode) return fact.attributes[place.index];
    }
  }
  return {};
}

ShapePointer Evaluator::shape_of(const Value& value) const {
  ShapePointer shape;
  if (value.is<Value::Element>()) {
    shape = board_.shape(value.element());
  } else if (value.is<ShapePointer>()) {
    shape = value.shape();
  } else if (value.is<Value::List>()) {
    std::vector<Shape> members;
    for (const Value& item : value.list()) {
      if (const ShapePointer member = shape_of(item)) members.push_back(*member);
    }
    shape = std::make_shared<const Shape>(Shape::collection(std::move(members)));
  }
  return shape && !shape->empty() ? shape : nullptr;
}

Value Evaluator::call(const Expression& expression, const Frame& frame) {
  std::array<Value, Builtin::kMostParameters> storage;
  const std::span arguments(storage.data(), expression.operands.size());
  for (size_t i = 0; i < arguments.size(); ++i) {
    arguments[i] = evaluate(expression.operands[i], frame);
    if (arguments[i].none()) return expression.type.is(Type::Kind::Boolean) ? Value(false) : Value();
  }
  const Builtin& builtin = *expression.builtin;
  if (!builtin.costly) return run(builtin, arguments);
  CallKey key{&builtin, Value::List(arguments.begin(), arguments.end())};
  if (const auto known = remembered_.find(key); known != remembered_.end()) return known->second;
  return remembered_.emplace(std::move(key), run(builtin, arguments)).first->second;
}

Value Evaluator::run(const Builtin& builtin, std::span<Value> arguments) {
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!builtin.parameters[i].type.is(Type::Kind::Shape)) continue;
    ShapePointer shape = shape_of(arguments[i]);
    if (!shape) return {};
    arguments[i] = std::move(shape);
  }
  return builtin.run({arguments, board_, sheet_, reader_});
}

}  // namespace linewise
