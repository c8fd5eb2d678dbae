#include "engine/program/type.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace linewise {
namespace {

using Kind = Type::Kind;

/// Whether an element known to meet `known` must have one of `wanted`.
bool implies(const std::vector<ModeChoice>& known, const ModeChoice& wanted) {
  return std::any_of(known.begin(), known.end(), [&](const ModeChoice& choice) {
    return std::all_of(choice.begin(), choice.end(),
                       [&](ModeId mode) { return std::find(wanted.begin(), wanted.end(), mode) != wanted.end(); });
  });
}

std::string quantity_noun(const Type& type) {
  if (type.same_units(types::number())) return "number";
  if (type.same_units(types::length())) return "length";
  if (type.same_units(types::area())) return "area";
  if (type.same_units(types::angle())) return "angle";
  return fmt::format("quantity (length^{} angle^{})", type.length_power, type.angle_power);
}

std::string noun(const Type& type) {
  switch (type.kind) {
    case Kind::Boolean: return "condition";
    case Kind::Quantity: return quantity_noun(type);
    case Kind::Range: return fmt::format("range of {}s", quantity_noun(type));
    case Kind::Text: return "string";
    case Kind::Symbol: return "symbol";
    case Kind::Point: return "point";
    case Kind::Polygon: return "polygon";
    case Kind::Shape: return "shape";
    case Kind::Element: return "element";
    case Kind::List: return fmt::format("list of {}s", noun(type.items.front()));
    case Kind::Record: return "record";
    case Kind::Mask: return "mask";
    case Kind::Notation: return "notation";
    default: return "value";
  }
}

}  // namespace

bool Type::suits(const Type& wanted) const {
  if (is(Kind::Invalid) || wanted.is(Kind::Invalid) || wanted.is(Kind::Any)) return true;
  if (wanted.is(Kind::Shape)) {
    return is(Kind::Point) || is(Kind::Polygon) || is(Kind::Shape) || is(Kind::Element) ||
           (is(Kind::List) && items.front().suits(wanted));
  }
  return kind == wanted.kind && same_units(wanted) && fields == wanted.fields &&
         std::all_of(wanted.modes.begin(), wanted.modes.end(), [&](auto& choice) { return implies(modes, choice); }) &&
         std::equal(items.begin(), items.end(), wanted.items.begin(), wanted.items.end(),
                    [](const Type& own, const Type& other) { return own.suits(other); });
}

std::string Type::describe() const {
  const std::string name = noun(*this);
  return (name.front() == 'a' || name.front() == 'e' ? "an " : "a ") + name;
}

Type types::record(const std::vector<std::pair<std::string, Type>>& fields) {
  Type type = of(Kind::Record);
  for (const auto& [name, field] : fields) {
    type.fields.push_back(name);
    type.items.push_back(field);
  }
  return type;
}

}  // namespace linewise
