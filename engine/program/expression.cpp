#include "engine/program/expression.hpp"

namespace linewise {

bool conforms(const Value& value, const Type& type) {
  if (value.none()) return true;
  switch (type.kind) {
    case Type::Kind::Boolean: return value.is<bool>();
    case Type::Kind::Quantity: return value.is<double>();
    case Type::Kind::Range: return value.is<Interval>();
    case Type::Kind::Text:
    case Type::Kind::Symbol: return value.is<std::string>();
    case Type::Kind::Element: return value.is<Value::Element>();
    case Type::Kind::Point:
    case Type::Kind::Polygon: return value.is<Shape>() && !value.shape().points.empty();
    case Type::Kind::Shape: return value.is<Shape>() || value.is<Value::Element>() || value.is<Value::List>();
    case Type::Kind::List:
    case Type::Kind::Record: break;
    default: return true;
  }
  const bool record = type.is(Type::Kind::Record);
  if (!value.is<Value::List>() || (record && value.list().size() != type.items.size())) return false;
  for (size_t i = 0; i < value.list().size(); ++i) {
    if (!conforms(value.list()[i], type.items[record ? i : 0])) return false;
  }
  return true;
}

}  // namespace linewise
