#pragma once

#include <mutex>
#include <unordered_map>

#include "engine/board/blackboard.hpp"
#include "engine/builtins/builtin.hpp"
#include "primitives/text/reader.hpp"

namespace linewise {

/// The values of a match's variables, by slot.
using Frame = std::vector<Value>;

/// What expressions are evaluated against. The evaluators of all threads share one.
struct Scene {
  Scene(const Blackboard& blackboard, const Sheet& scanned) : board(blackboard), sheet(scanned) {}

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
  TextReader reader;
  std::mutex mutex;                                         ///< Guards `remembered`.
  std::unordered_map<CallKey, Value, CallHash> remembered;  ///< The results of costly built-ins.
};

/// Evaluates expressions on one thread. `none` passes through operators and built-ins, and a comparison with it is
/// false.
class Evaluator {
 public:
  explicit Evaluator(Scene& scene) : scene_(scene) {}

  Value evaluate(const Expression& expression, const Frame& frame);
  bool holds(const Expression& expression, const Frame& frame);

  /// The shape of a shape, an element or a list of those; null if there is none or it is empty.
  ShapePointer shape_of(const Value& value) const;

  /// The value, without a copy if it is already stored somewhere; otherwise it is put in `scratch`.
  const Value& view(const Expression& expression, const Frame& frame, Value& scratch);

 private:
  Value literal(const Expression& expression) const;
  const Value* attribute(const Expression& expression, const Frame& frame);
  Value map(const Expression& expression, const Frame& frame);
  Value call(const Expression& expression, const Frame& frame);
  Value run(const Builtin& builtin, std::span<Value> arguments);

  Scene& scene_;
  std::vector<std::pair<uint32_t, Value>> locals_;
};

}  // namespace linewise
