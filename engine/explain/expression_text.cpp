#include "engine/explain/expression_text.hpp"

#include <fmt/format.h>

#include "engine/builtins/builtin.hpp"
#include "engine/program/value_text.hpp"

namespace linewise {
namespace {

/// How tightly each kind of expression holds together, loosest first.
enum Grip : uint8_t { kIf, kOr, kAnd, kNot, kComparison, kRangeGrip, kSum, kProduct, kSign, kWhole };

class ExpressionWriter {
  using Op = Expression::Op;
  using Alias = Expression::Alias;
  using Written = std::pair<std::string, Grip>;

 public:
  ExpressionWriter(const Program& program, const Clause& clause) : program_(program), clause_(clause) {}

  std::string text(const Expression& e, int least) const {
    if (e.alias == Alias::Constant || e.alias == Alias::Function) return program_.text_of(e.use);
    // A default has no text of its own in the rule.
    if (e.alias == Alias::Default && e.op == Op::Literal && e.value.is<double>()) return literal(e);
    const auto [plain, grip] = opened(e);
    return grip < least ? fmt::format("({})", plain) : plain;
  }

  Written opened(const Expression& e) const {
    const std::vector<Expression>& parts = e.operands;
    switch (e.op) {
      case Op::Variable:
        if (!clause_.variables[e.index].empty()) return {clause_.variables[e.index], kWhole};
        return {gathering(e), kWhole};
      case Op::Literal:
      case Op::Local: return {program_.text_of(e.span), kWhole};
      case Op::Map: return {comprehension(e), kWhole};
      case Op::Attribute:
        return {member(e, program_.modes[e.places.front().mode].attributes[e.places.front().index].name), kWhole};
      case Op::Field: return {member(e, parts[0].type.fields[e.index]), kWhole};
      case Op::Call: return {fmt::format("{}({})", e.builtin->name, list(parts)), kWhole};
      case Op::List:
      case Op::Choice: return {fmt::format("[{}]", list(parts)), kWhole};
      case Op::Range: return {fmt::format("{}..{}", bound(parts[0]), bound(parts[1])), kRangeGrip};
      case Op::If:
        return {fmt::format("if {} then {} else {}", text(parts[0], kOr), text(parts[1], kOr), text(parts[2], kIf)),
                kIf};
      case Op::Not: return {fmt::format("not {}", text(parts[0], kNot)), kNot};
      case Op::Negate: return {fmt::format("-{}", text(parts[0], kSign)), kSign};
      case Op::And: return infix(e, "and", kAnd);
      case Op::Or: return infix(e, "or", kOr);
      case Op::Add: return infix(e, "+", kSum);
      case Op::Subtract: return infix(e, "-", kSum);
      case Op::Multiply: return infix(e, "*", kProduct);
      case Op::Divide: return infix(e, "/", kProduct);
      default:
        return {fmt::format("{} {} {}", text(parts[e.flipped ? 1 : 0], kRangeGrip), comparison_sign(e),
                            text(parts[e.flipped ? 0 : 1], kRangeGrip)),
                kComparison};
    }
  }

 private:
  Written infix(const Expression& e, const char* sign, Grip grip) const {
    return {fmt::format("{} {} {}", text(e.operands[0], grip), sign, text(e.operands[1], grip + 1)), grip};
  }

  static std::string literal(const Expression& e) {
    constexpr std::array kUnits{"px", "mm", "pen", "letter"};
    return value_text(e.value, e.type, {kUnits.at(static_cast<size_t>(e.unit))});
  }

  std::string member(const Expression& e, const std::string& name) const {
    return fmt::format("{}.{}", text(e.operands[0], kWhole), name);
  }

  std::string list(const std::vector<Expression>& parts) const {
    std::vector<std::string> items;
    for (const Expression& part : parts) {
      if (part.alias != Alias::Default) items.push_back(text(part, kIf));
    }
    return fmt::format("{}", fmt::join(items, ", "));
  }

  std::string bound(const Expression& e) const {
    const bool open =
        e.op == Op::Literal && e.value.is<double>() && std::abs(e.value.number()) == std::numeric_limits<double>::max();
    return open ? "" : text(e, kSum);
  }

  std::string gathering(const Expression& e) const { return fmt::format("[{}]", program_.text_of(e.span)); }

  std::string comprehension(const Expression& e) const {
    std::string item = "_";
    for (const size_t i : {1, 2}) {
      walk(e.operands[i], [&](const Expression& part) {
        if (part.op == Op::Local && part.index == e.index) item = program_.text_of(part.span);
      });
    }
    // The filter is `true and a and b`.
    std::string filter;
    for (const Expression* rest = &e.operands[2]; rest->op == Op::And; rest = rest->operands.data())
      filter = fmt::format("{}{}{}", text(rest->operands[1], kIf), filter.empty() ? "" : ", ", filter);
    return fmt::format("[{} for {} in {}{}{}]", text(e.operands[1], kIf), item, text(e.operands[0], kIf),
                       filter.empty() ? "" : " where ", filter);
  }

  const Program& program_;
  const Clause& clause_;
};

}  // namespace

const char* comparison_sign(const Expression& comparison) {
  switch (comparison.op) {
    case Expression::Op::Equal: return "==";
    case Expression::Op::NotEqual: return "!=";
    case Expression::Op::In: return "in";
    case Expression::Op::LessOrEqual: return comparison.flipped ? ">=" : "<=";
    default: return comparison.flipped ? ">" : "<";
  }
}

std::string expression_text(const Program& program, const Clause& clause, const Expression& expression) {
  return ExpressionWriter(program, clause).text(expression, kIf);
}

}  // namespace linewise
