#pragma once

#include "engine/program/source.hpp"
#include "engine/program/type.hpp"
#include "engine/program/value.hpp"

namespace linewise {

struct Builtin;

/// A variable's place in a match's frame.
using Slot = uint32_t;

/// The units whose size depends on the sheet. `Fixed` is for all others, which are converted when compiled.
enum class Unit : uint8_t { Fixed, Millimetre, Pen, Letter };

/// Where an attribute is kept: in the fact of this mode, at this index.
struct AttributePlace {
  ModeId mode = 0;
  uint32_t index = 0;
};

/// A checked expression. It has no side effects, and gives the same value for as long as the facts it reads stand.
struct Expression {
  enum class Op : uint8_t {
    Literal,    ///< `value`, times `unit`.
    Variable,   ///< `index` is the slot.
    Local,      ///< The current item of the `Map` with the same `index`.
    Attribute,  ///< Of the element `operands[0]`, from its oldest fact among `places`.
    Field,      ///< Number `index` of the record `operands[0]`.
    Call,       ///< `builtin`.
    List,
    Map,     ///< `operands[1]` for each item of the list `operands[0]` for which `operands[2]` holds.
    Choice,  ///< A constant with values to try, named by `value`. The compiler makes a clause for each.
    Range,   ///< From `operands[0]` to `operands[1]`; an open end is the largest number.
    If,
    Not,
    And,
    Or,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Equal,  ///< This and all that follow are comparisons.
    NotEqual,
    Less,
    LessOrEqual,
    In,
    Older,   ///< The element `operands[0]` was made before `operands[1]`.
    Nearer,  ///< Distances `operands[0]` and `[1]`, with the ids of the elements `[2]` and `[3]` breaking a tie.
  };

  /// Constants and functions are expanded where they are used. This tells explanations what the author wrote.
  enum class Alias : uint8_t {
    None,
    Constant,
    Function,        ///< It is the whole of a call, written in a rule, of a pack's own function.
    PartOfFunction,  ///< It is one of the conditions that such a call joins with `and`.
    Default,         ///< It is an argument that was left out.
  };

  Op op = Op::Literal;
  Type type;
  Span span;
  std::vector<Expression> operands;
  Value value;
  Unit unit = Unit::Fixed;
  uint32_t index = 0;
  std::vector<AttributePlace> places;
  const Builtin* builtin = nullptr;
  Alias alias = Alias::None;
  bool flipped = false;  ///< A comparison that was written with `>` or `>=`, the other way round.
  Span use;              ///< The name or call that an alias stands for.

  /// Where it stands in the rule.
  const Span& place() const { return alias == Alias::None ? span : use; }
};

/// Whether a value that came from outside is of this type, or none.
bool conforms(const Value& value, const Type& type);

/// Calls `visit` for an expression and for every one inside it.
template <class Node, class Visit>
void walk(Node& expression, const Visit& visit) {
  visit(expression);
  for (auto& operand : expression.operands) walk(operand, visit);
}

}  // namespace linewise
