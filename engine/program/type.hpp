#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace linewise {

using ModeId = uint32_t;

/// No mode, fact, element or match.
inline constexpr uint32_t kNoId = UINT32_MAX;

/// Some of the first 64 attributes of a mode, one bit each.
using AttributeSet = uint64_t;

/// `line or arc`: an element has at least one of these modes.
using ModeChoice = std::vector<ModeId>;

struct Type {
  enum class Kind : uint8_t {
    Invalid,  ///< Of an expression with an error; it suits everything, so that one mistake is reported once.
    Any,      ///< In a built-in's parameter, any type; in its result, that of the first argument's items.
    Boolean,
    Quantity,
    Range,
    Text,
    Symbol,
    Point,
    Polygon,
    Shape,
    Element,
    List,
    Record,
    Mask,      ///< A set of the sheet's pixels.
    Notation,  ///< Only as a built-in's last parameter.
  };

  Kind kind = Kind::Invalid;
  int length_power = 0;  ///< Of a quantity or range: 1 for a length, 2 for an area.
  int angle_power = 0;
  std::vector<ModeChoice> modes;    ///< What is known of an element: every choice holds.
  std::vector<Type> items;          ///< A list's one item type, or a record's field types.
  std::vector<std::string> fields;  ///< A record's field names.

  bool is(Kind other) const { return kind == other; }
  bool same_units(const Type& other) const {
    return length_power == other.length_power && angle_power == other.angle_power;
  }
  /// Whether a value of this type can be given where `wanted` is asked for.
  bool suits(const Type& wanted) const;
  /// With its article, as in "a length" or "a list of elements".
  std::string describe() const;
};

namespace types {

inline Type of(Type::Kind kind) { return {kind}; }
inline Type boolean() { return of(Type::Kind::Boolean); }
inline Type number() { return of(Type::Kind::Quantity); }
inline Type length() { return {Type::Kind::Quantity, 1}; }
inline Type area() { return {Type::Kind::Quantity, 2}; }
inline Type angle() { return {Type::Kind::Quantity, 0, 1}; }
inline Type text() { return of(Type::Kind::Text); }
inline Type symbol() { return of(Type::Kind::Symbol); }
inline Type point() { return of(Type::Kind::Point); }
inline Type polygon() { return of(Type::Kind::Polygon); }
inline Type shape() { return of(Type::Kind::Shape); }
inline Type mask() { return of(Type::Kind::Mask); }
inline Type any() { return of(Type::Kind::Any); }
inline Type element(std::vector<ModeChoice> modes = {}) { return {Type::Kind::Element, 0, 0, std::move(modes)}; }
inline Type range(const Type& quantity) { return {Type::Kind::Range, quantity.length_power, quantity.angle_power}; }
inline Type list(Type item) { return {Type::Kind::List, 0, 0, {}, {std::move(item)}}; }
Type record(const std::vector<std::pair<std::string, Type>>& fields);

}  // namespace types
}  // namespace linewise
