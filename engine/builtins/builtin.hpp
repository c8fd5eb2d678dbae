#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <span>

#include "engine/program/expression.hpp"

namespace linewise {

class Blackboard;
class Classifier;
class MaskStore;
class TextReader;
struct Mode;
struct Sheet;

/// The arguments of a call, none of them `none`, and what a built-in may look at.
/// `shape(i)` gives the argument for a shape parameter, which is not empty.
struct Call {
  std::span<const Value> arguments;
  const Blackboard& board;
  const Sheet& sheet;
  TextReader& reader;
  MaskStore& masks;
  const Classifier* examples = nullptr;      ///< Null if the pack has none.
  const std::vector<Mode>* modes = nullptr;  ///< Null where no rules run.

  const Value& operator[](size_t i) const { return arguments[i]; }
  const Shape& shape(size_t i) const;
  std::string text(size_t i) const { return std::string(arguments[i].text()); }
  double number(size_t i) const { return arguments[i].number(); }
};

/// What a built-in's result says about where its arguments lie. The planner turns that into index look-ups.
enum class Reach : uint8_t {
  Unknown,
  Distance,  ///< The result is at least the distance between the boxes of the first two arguments.
  Touching,  ///< If it holds, the boxes of the first two arguments meet.
  Within,    ///< If it holds, the first two arguments are no farther apart than the third says.
  Spanned,   ///< If it holds, the first argument meets the box around the second and third.
  Linked,    ///< If it holds, the first two arguments are linked elements.
  Inside,    ///< The result is a shape within the box of the first argument.
  End,       ///< The same, if the first argument is a path.
};

struct Parameter {
  std::string name;
  Type type;
  std::string fallback;  ///< An expression for when the argument is left out; empty if it is required.
  /// Says what is wrong with a literal argument, or returns nothing.
  std::string (*check)(const Value&) = nullptr;
};

/// One of the comparisons that a relation comes down to, for explanations. The relation holds only if they all do.
struct Gauge {
  std::string measure;  ///< An expression of the rule language, with {0}, {1} and so on for the arguments.
  Type type;
  double value = 0;
  bool at_most = true;  ///< Otherwise at least.
  double limit = 0;
  size_t parameter = 0;  ///< That the limit comes from.
};

/// A function or relation that rules can call. It must be pure: the engine calls it as often as it likes.
struct Builtin {
  static constexpr size_t kMostParameters = 6;

  std::string name;
  std::vector<Parameter> parameters;
  Type result;
  std::string help;
  std::function<Value(const Call&)> run;
  Reach reach = Reach::Unknown;
  bool costly = false;                               ///< Called as late as possible, and once for the same arguments.
  std::vector<std::pair<size_t, size_t>> swappable;  ///< Pairs of arguments that can change places.
  bool concurrent = false;                           ///< It may be called on several threads at once.
  std::string family = "Added by the host program";  ///< Its heading in the reference.

  std::function<std::vector<Gauge>(const Call&)> gauges;
  bool reads_text = false;  ///< It takes milliseconds, and needs the reader's model.
  /// For explanations: why a notation does not accept the text; empty if it does.
  std::function<std::string(const Call&)> complaint;

  bool takes_notation() const { return !parameters.empty() && parameters.back().type.is(Type::Kind::Notation); }

  /// Declares that the first two arguments can change places.
  Builtin& is_symmetric() {
    swappable = {{0, 1}};
    return *this;
  }
};

/// The one declaration of every built-in. It must outlive the programs compiled with it.
class BuiltinTable {
 public:
  /// The built-ins that ship with Linewise. Copy it to add your own.
  static const BuiltinTable& standard();

  /// Several may share a name; a call takes the first that its arguments suit.
  Builtin& add(Builtin builtin);
  const std::deque<Builtin>& all() const { return builtins_; }

 private:
  std::deque<Builtin> builtins_;
};

}  // namespace linewise
