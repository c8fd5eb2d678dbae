#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <variant>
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

  Value() = default;
  Value(bool truth) : data_(truth) {}
  /// Infinity and NaN become none.
  Value(double number) {
    if (std::isfinite(number)) data_ = number;
  }
  Value(Interval range) : data_(range) {}
  Value(std::string text) : data_(std::make_shared<const std::string>(std::move(text))) {}
  Value(const char* text) : Value(std::string(text)) {}
  Value(Element element) : data_(element) {}
  Value(ShapePointer shape) : data_(std::move(shape)) {}
  Value(Shape shape) : data_(std::make_shared<const Shape>(std::move(shape))) {}
  Value(List items) : data_(std::make_shared<const List>(std::move(items))) {}

  bool none() const { return data_.index() == 0; }
  /// None counts as false.
  bool truth() const { return is<bool>() && std::get<bool>(data_); }
  double number() const { return std::get<double>(data_); }
  Interval range() const { return std::get<Interval>(data_); }
  const std::string& text() const { return *std::get<TextPointer>(data_); }
  ElementId element() const { return std::get<Element>(data_).id; }
  const ShapePointer& shape() const { return std::get<ShapePointer>(data_); }
  const List& list() const { return *std::get<ListPointer>(data_); }

  template <class T>
  bool is() const {
    constexpr bool kShared = std::is_same_v<T, List> || std::is_same_v<T, std::string>;
    return std::holds_alternative<std::conditional_t<kShared, std::shared_ptr<const T>, T>>(data_);
  }

  /// Lists are equal item by item; shapes only if they are the same object.
  bool operator==(const Value& other) const;
  size_t hash() const;

 private:
  using TextPointer = std::shared_ptr<const std::string>;
  using ListPointer = std::shared_ptr<const List>;
  std::variant<std::monostate, bool, double, Interval, TextPointer, Element, ShapePointer, ListPointer> data_;
};

inline size_t mix_hash(size_t seed, size_t more) {
  const size_t mixed = (seed ^ more) * 0x9E3779B97F4A7C15ULL;
  return mixed ^ (mixed >> 29);
}

}  // namespace linewise
