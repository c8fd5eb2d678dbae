#pragma once

#include <mutex>
#include <unordered_map>

#include "engine/board/blackboard.hpp"
#include "engine/builtins/builtin.hpp"
#include "engine/builtins/mask_store.hpp"
#include "primitives/text/reader.hpp"

namespace linewise {

/// The values of a match's variables, by slot.
using Frame = std::vector<Value>;

/// What expressions are evaluated against. The evaluators of all threads share one.
struct Scene {
  Scene(const Blackboard& blackboard, const Sheet& scanned, const Classifier* taught = nullptr,
        const std::vector<Mode>* declared = nullptr)
      : board(blackboard), sheet(scanned), examples(taught), modes(declared) {}

  struct CallKey {
    const Builtin* builtin;
    Value arguments;
    bool operator==(const CallKey&) const = default;
  };
  struct CallHash {
    size_t operator()(const CallKey& key) const { return key.arguments.hash(); }
  };

  const Blackboard& board;
  const Sheet& sheet;
  const Classifier* examples;
  const std::vector<Mode>* modes;
  TextReader reader;
  MaskStore masks;
  std::mutex mutex;                                         ///< Guards `remembered`.
  std::unordered_map<CallKey, Value, CallHash> remembered;  ///< The results of costly built-ins.
};

/// Evaluates expressions on one thread. `none` passes through operators and built-ins, and a comparison with it is
/// false.
class Evaluator {
 public:
  explicit Evaluator(Scene& scene) : scene_(scene) {}

  /// The three commonest kinds are dealt with in line.
  Value evaluate(const Expression& expression, const Frame& frame) {
    using Op = Expression::Op;
    if (expression.op == Op::Attribute && expression.operands[0].op == Op::Variable) {
      return attribute(frame[expression.operands[0].index], expression);
    }
    if (expression.op == Op::Variable) return frame[expression.index];
    return expression.op == Op::Literal && expression.unit == Unit::Fixed ? expression.value
                                                                          : compute(expression, frame);
  }
  bool holds(const Expression& expression, const Frame& frame);

  /// The measures behind a call of a relation, if it declares any and its arguments are known.
  std::vector<Gauge> gauges(const Expression& call, const Frame& frame);
  /// Why the notation of a call does not accept its text; empty if it does, or if this is no such call.
  std::string complaint(const Expression& call, const Frame& frame);
  const Blackboard& board() const { return scene_.board; }

  /// The shape of a shape, an element or a list of those; null if there is none or it is empty.
  ShapePointer shape_of(const Value& value) const;

 private:
  Value literal(const Expression& expression) const;
  Value compute(const Expression& expression, const Frame& frame);
  Value attribute(const Value& owner, const Expression& access) const {
    if (owner.none()) return {};
    for (const Held& held : scene_.board.facts_of(owner.element())) {
      for (const AttributePlace& place : access.places) {
        if (place.mode == held.mode) return scene_.board.attribute(held, place.index);
      }
    }
    return {};
  }
  Value map(const Expression& expression, const Frame& frame);
  Value call(const Expression& expression, const Frame& frame);
  Value run(const Builtin& builtin, std::span<Value> arguments);
  bool make_shapes(const Builtin& builtin, std::span<Value> arguments) const;

  Scene& scene_;
  std::vector<std::pair<uint32_t, Value>> locals_;
  size_t items_mapped_ = 0;  ///< By the outermost list comprehension under way, with all inside it.
};

}  // namespace linewise
