#include "engine/match/evaluator.hpp"

#include <array>

#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;

constexpr double kFarthest = 1e9;
constexpr size_t kMostItemsMapped = 10'000'000;

Value binary(Op op, const Value& a, const Value& b) {
  if (a.none() || b.none()) return op >= Op::Equal ? Value(false) : Value();
  switch (op) {
    case Op::Range: return Interval{a.number(), b.number()};
    case Op::Add:
      return a.is<double>() ? Value(a.number() + b.number()) : Value(std::string(a.text()).append(b.text()));
    case Op::Subtract: return a.number() - b.number();
    case Op::Multiply: return a.number() * b.number();
    case Op::Divide: return a.number() / b.number();
    case Op::Less: return a.number() < b.number();
    case Op::LessOrEqual: return a.number() <= b.number();
    case Op::Older: return a.element() < b.element();
    case Op::In:
      if (b.is<Interval>()) return b.range().holds(a.number());
      return std::find(b.list().begin(), b.list().end(), a) != b.list().end();
    default: return {};
  }
}

}  // namespace

bool Evaluator::holds(const Expression& expression, const Frame& frame) {
  const std::vector<Expression>& operands = expression.operands;
  switch (expression.op) {
    case Op::Not: return !holds(operands[0], frame);
    case Op::And: return holds(operands[0], frame) && holds(operands[1], frame);
    case Op::Or: return holds(operands[0], frame) || holds(operands[1], frame);
    case Op::Equal:
    case Op::NotEqual: {
      const Value left = evaluate(operands[0], frame);
      const Value right = evaluate(operands[1], frame);
      return !left.none() && !right.none() && (left == right) == (expression.op == Op::Equal);
    }
    default: return evaluate(expression, frame).truth();
  }
}

Value Evaluator::compute(const Expression& expression, const Frame& frame) {
  const std::vector<Expression>& operands = expression.operands;
  const auto operand = [&](size_t i) { return evaluate(operands[i], frame); };
  switch (expression.op) {
    case Op::Literal: return literal(expression);
    case Op::Attribute: return attribute(operand(0), expression);
    case Op::Call: return call(expression, frame);
    case Op::Map: return map(expression, frame);
    case Op::Choice: return operand(0);
    case Op::If: return operand(holds(operands[0], frame) ? 1 : 2);
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Equal:
    case Op::NotEqual: return holds(expression, frame);
    case Op::Negate: return binary(Op::Subtract, 0.0, operand(0));
    case Op::Local:
      return std::find_if(locals_.rbegin(), locals_.rend(),
                          [&](auto& local) { return local.first == expression.index; })
          ->second;
    case Op::Field: {
      const Value record = operand(0);
      return record.none() ? record : record.list()[expression.index];
    }
    case Op::List: {
      Value::List items;
      items.reserve(operands.size());
      for (const Expression& item : operands) items.push_back(evaluate(item, frame));
      return items;
    }
    case Op::Nearer: {
      const Value a = operand(0);
      const Value b = operand(1);
      return a == b ? binary(Op::Older, operand(2), operand(3)) : binary(Op::Less, a, b);
    }
    default: return binary(expression.op, operand(0), operand(1));
  }
}

Value Evaluator::literal(const Expression& expression) const {
  const Scale& scale = scene_.sheet.scale;
  switch (expression.unit) {
    case Unit::Millimetre: return expression.value.number() * scale.mm;
    case Unit::Pen: return expression.value.number() * scale.pen;
    case Unit::Letter: return expression.value.number() * scale.letter;
    default: return expression.value;
  }
}

Value Evaluator::map(const Expression& expression, const Frame& frame) {
  const Value source = evaluate(expression.operands[0], frame);
  if (source.none()) return {};
  if (locals_.empty()) items_mapped_ = 0;
  Value::List items;
  for (const Value& item : source.list()) {
    if (++items_mapped_ > kMostItemsMapped) return {};
    locals_.emplace_back(expression.index, item);
    if (holds(expression.operands[2], frame)) items.push_back(evaluate(expression.operands[1], frame));
    locals_.pop_back();
  }
  return items_mapped_ > kMostItemsMapped ? Value() : Value(std::move(items));
}

ShapePointer Evaluator::shape_of(const Value& value) const {
  ShapePointer shape;
  if (value.is<Value::Element>()) {
    shape = scene_.board.shape(value.element());
  } else if (value.is<Shape>()) {
    shape = value.shape_pointer();
  } else if (value.is<Value::List>()) {
    std::vector<Shape> members;
    for (const Value& item : value.list()) {
      const ShapePointer member = shape_of(item);
      if (!member) continue;
      const bool nested = member->kind == Shape::Kind::Collection;
      members.insert(members.end(), nested ? member->parts.data() : member.get(),
                     nested ? member->parts.data() + member->parts.size() : member.get() + 1);
      if (members.size() > Value::kMostItems) return nullptr;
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
  Scene::CallKey key{&builtin, Value::List(arguments.begin(), arguments.end())};
  std::unique_lock lock(scene_.mutex);
  if (const auto known = scene_.remembered.find(key); known != scene_.remembered.end()) return known->second;
  lock.unlock();
  Value result = run(builtin, arguments);
  lock.lock();
  return scene_.remembered.emplace(std::move(key), std::move(result)).first->second;
}

std::vector<Gauge> Evaluator::gauges(const Expression& call, const Frame& frame) {
  if (call.builtin == nullptr || !call.builtin->gauges) return {};
  std::vector<Value> arguments;
  for (const Expression& operand : call.operands) {
    if (arguments.emplace_back(evaluate(operand, frame)).none()) return {};
  }
  if (!make_shapes(*call.builtin, arguments)) return {};
  return call.builtin->gauges(
      {arguments, scene_.board, scene_.sheet, scene_.reader, scene_.masks, scene_.examples, scene_.modes});
}

std::string Evaluator::complaint(const Expression& call, const Frame& frame) {
  if (call.builtin == nullptr || !call.builtin->complaint) return "";
  const std::array arguments{evaluate(call.operands[0], frame)};
  if (arguments[0].none()) return "";
  return call.builtin->complaint(
      {arguments, scene_.board, scene_.sheet, scene_.reader, scene_.masks, scene_.examples, scene_.modes});
}

// Returns false if an argument that should be a shape has none.
bool Evaluator::make_shapes(const Builtin& builtin, std::span<Value> arguments) const {
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!builtin.parameters[i].type.is(Type::Kind::Shape)) continue;
    if (arguments[i].is<Value::List>()) arguments[i] = shape_of(arguments[i]);
    if (arguments[i].none()) return false;
    const Shape* shape =
        arguments[i].is<Shape>() ? &arguments[i].shape() : scene_.board.shape(arguments[i].element()).get();
    if (shape == nullptr || shape->empty()) return false;
  }
  return true;
}

Value Evaluator::run(const Builtin& builtin, std::span<Value> arguments) {
  if (!make_shapes(builtin, arguments)) return {};
  Value result =
      builtin.run({arguments, scene_.board, scene_.sheet, scene_.reader, scene_.masks, scene_.examples, scene_.modes});
  // Geometry far off any sheet would overflow the arithmetic of the built-ins that it is given to.
  constexpr Box kWorld{{-kFarthest, -kFarthest}, {kFarthest, kFarthest}};
  if (result.is<Shape>() && !(kWorld.holds(result.shape().box.low) && kWorld.holds(result.shape().box.high))) return {};
  return result;
}

}  // namespace linewise
