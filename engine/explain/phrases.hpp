#pragma once

#include "engine/program/value_text.hpp"
#include "engine/trace/replay.hpp"

namespace linewise {

/// Puts the things of a run into the author's own names.
class Phrases {
 public:
  explicit Phrases(const Replay& replay) : program_(replay.program), history_(replay.history), sheet_(replay.sheet) {}

  /// With three digits, quoted strings and named elements. Lengths are in the first unit that `written` has, or px.
  ValueStyle style(const Expression* written = nullptr) const;
  std::string value(const Value& value, const Type& type) const { return value_text(value, type, style()); }
  /// "line #12": the mode and number of its first fact.
  std::string element(ElementId id) const { return fact(history_.elements[id].facts.front()); }
  /// "thin #40".
  std::string fact(FactId id) const;
  /// The same, with the element that it marks, its attributes, and its confidence if that is not 1.
  std::string fact_in_full(FactId id) const;
  /// " (name: value, ...)", or nothing.
  std::string attributes(ModeId mode, std::span<const Value> values) const;
  /// " at 120,80", or nothing for no shape.
  static std::string at(const ShapePointer& shape);
  /// "line or arc".
  std::string choice(const ModeChoice& modes) const;
  /// The rule's name, or "this" for a test or a query.
  std::string rule(const Clause& clause) const;
  /// "a = line #12, b = line #13", for the bound elements.
  std::string bindings(const Clause& clause, const Frame& frame) const;

  /// "it lost its claim to ...", or "it was there already as ...".
  std::string loss(const History::Loss& loss) const;
  /// Why a firing was undone.
  std::string retraction(FiringId id) const;
  /// Why a fact went.
  std::string withdrawal(FactId id) const;

 private:
  std::string by(FiringId id) const;

  const Program& program_;
  const History& history_;
  const Sheet& sheet_;
};

/// A source's name, with an absolute path cut down to the pack and the file.
std::string short_name(const SourceFile& source);
/// "file:line", with such a name.
std::string place_text(const Program& program, const Span& compiled);

}  // namespace linewise
