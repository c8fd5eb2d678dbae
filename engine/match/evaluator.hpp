#pragma once

#include <unordered_map>

#include "engine/board/blackboard.hpp"
#include "engine/builtins/builtin.hpp"
#include "primitives/text/reader.hpp"

namespace linewise {

/// The values of a match's variables, by slot.
using Frame = std::vector<Value>;

/// Evaluates expressions against one blackboard and sheet. `none` passes through operators and built-ins, and a
/// comparison with it is false.
class Evaluator {
 public:
  Evaluator(const Blackboard& board, const Sheet& sheet) : board_(board), sheet_(sheet) {}

  Value evaluate(const Expression& expression, const Frame& frame);
  bool holds(const Expression& expression, const Frame& frame) { return evaluate(expression, frame).truth(); }

  /// The shape of a shape, an element or a list of those; null if there is none or it is empty.
  ShapePointer shape_of(const Value& value) const;

 private:
  struct CallKey {
    const Builtin* builtin;
    Value arguments;
    bool operator==(const CallKey&) const = default;
  };
  struct CallHash {
    size_t operator()(const CallKey& key) const { return key.arguments.hash(); }
  };

  Value literal(const Expression& expression) const;
  Value attribute(const Expression& expression, const Frame& frame);
  Value call(const Expression& expression, const Frame& frame);
  Value run(const Builtin& builtin, std::span<Value> arguments);

  const Blackboard& board_;
  const Sheet& sheet_;
  TextReader reader_;
  std::unordered_map<CallKey, Value, CallHash> remembered_;
};

}  // namespace linewise
