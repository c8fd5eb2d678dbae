#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

using ElementId = uint32_t;
using ShapePointer = std::shared_ptr<const Shape>;

/// What an expression yields. The checker has settled types and units, so a value carries neither: lengths are
/// pixels, angles are radians, a symbol is its name, and a record is the list of its fields.
/// The default value is `none`, the result of a question that has no answer.
class Value {
 public:
  struct Element {
    ElementId id = 0;
    friend bool operator==(Element, Element) = default;
  };
  using List = std::vector<Value>;

  /// The most bytes in a string and members in a collection. Rules that keep doubling one get none, not all the memory.
  static constexpr size_t kMostItems = 1 << 16;

  Value() = default;
  Value(bool truth) : kind_(Kind::Truth), bits_(truth ? 1 : 0) {}
  /// Infinity and NaN become none. Adding zero turns -0 into 0, so that equal numbers have equal bits.
  Value(double number)
      : kind_(std::isfinite(number) ? Kind::Number : Kind::None),
        bits_(std::isfinite(number) ? std::bit_cast<uint64_t>(number + 0.0) : 0) {}
  Value(Element element) : kind_(Kind::Element), bits_(element.id) {}
  Value(Interval range);
  Value(std::string text);
  Value(const char* text) : Value(std::string(text)) {}
  Value(ShapePointer shape);
  Value(Shape shape);
  Value(List items);

  bool none() const { return kind_ == Kind::None; }
  /// None counts as false.
  bool truth() const { return kind_ == Kind::Truth && bits_ != 0; }
  // Each of these throws std::logic_error if the value is something else.
  double number() const { return std::bit_cast<double>(held(Kind::Number).bits_); }
  ElementId element() const { return static_cast<ElementId>(held(Kind::Element).bits_); }
  Interval range() const { return *static_cast<const Interval*>(held(Kind::Range).shared_.get()); }
  const std::string& text() const { return *static_cast<const std::string*>(held(Kind::Text).shared_.get()); }
  const Shape& shape() const { return *static_cast<const Shape*>(held(Kind::Shape).shared_.get()); }
  ShapePointer shape_pointer() const { return std::static_pointer_cast<const Shape>(held(Kind::Shape).shared_); }
  const List& list() const { return *static_cast<const List*>(held(Kind::List).shared_.get()); }

  /// For bool, double, Interval, std::string, Element, Shape or List.
  template <class T>
  bool is() const {
    return kind_ == (std::is_same_v<T, bool>          ? Kind::Truth
                     : std::is_same_v<T, double>      ? Kind::Number
                     : std::is_same_v<T, Interval>    ? Kind::Range
                     : std::is_same_v<T, std::string> ? Kind::Text
                     : std::is_same_v<T, Element>     ? Kind::Element
                     : std::is_same_v<T, Shape>       ? Kind::Shape
                                                      : Kind::List);
  }

  /// Shapes are equal if their outlines and headings are.
  bool operator==(const Value& other) const {
    return kind_ == other.kind_ && bits_ == other.bits_ && (shared_ == other.shared_ || same_content(other));
  }
  size_t hash() const;

 private:
  enum class Kind : uint8_t { None, Truth, Number, Element, Range, Text, Shape, List };

  const Value& held(Kind kind) const {
    if (kind_ != kind) wrong_kind();
    return *this;
  }
  [[noreturn]] static void wrong_kind();
  bool same_content(const Value& other) const;

  Kind kind_ = Kind::None;
  uint64_t bits_ = 0;  ///< The value if it is small; a text's hash; else zero.
  std::shared_ptr<const void> shared_;
};

inline size_t mix_hash(size_t seed, size_t more) {
  const size_t mixed = (seed ^ more) * 0x9E3779B97F4A7C15ULL;
  return mixed ^ (mixed >> 29);
}

}  // namespace linewise
