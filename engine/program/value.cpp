#include "engine/program/value.hpp"

#include <stdexcept>

namespace linewise {
namespace {

bool same_shape(const Shape& a, const Shape& b) {
  return a.kind == b.kind && a.heading == b.heading && a.points == b.points &&
         std::equal(a.parts.begin(), a.parts.end(), b.parts.begin(), b.parts.end(), same_shape);
}

}  // namespace

Value::Value(Interval range) : kind_(Kind::Range), shared_(std::make_shared<const Interval>(range)) {}

Value::Value(std::string text) {
  if (text.size() > kMostItems) return;
  kind_ = Kind::Text;
  bits_ = std::hash<std::string>()(text);
  shared_ = std::make_shared<const std::string>(std::move(text));
}

Value::Value(ShapePointer shape) : kind_(shape ? Kind::Shape : Kind::None), shared_(std::move(shape)) {}

Value::Value(Shape shape) : Value(std::make_shared<const Shape>(std::move(shape))) {}

Value::Value(List items) : kind_(Kind::List), shared_(std::make_shared<const List>(std::move(items))) {}

void Value::wrong_kind() { throw std::logic_error("a value is not of the kind that was asked for"); }

bool Value::same_content(const Value& other) const {
  switch (kind_) {
    case Kind::Range: return range() == other.range();
    case Kind::Text: return text() == other.text();
    case Kind::Shape: return same_shape(shape(), other.shape());
    default: return list() == other.list();
  }
}

size_t Value::hash() const {
  if (kind_ == Kind::Shape) return mix_hash(Value(shape().box.low.x).hash(), Value(shape().box.high.y).hash());
  size_t hash = bits_ ^ (bits_ >> 32);
  if (kind_ == Kind::List) {
    for (const Value& item : list()) hash = mix_hash(hash + 1, item.hash());
  }
  return hash;
}

}  // namespace linewise
