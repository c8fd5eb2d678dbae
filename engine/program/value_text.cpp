#include "engine/program/value_text.hpp"

#include <fmt/format.h>

namespace linewise {
namespace {

constexpr size_t kMostShown = 100;

std::string quantity_text(double number, const Type& type) {
  if (type.same_units(types::number())) return fmt::format("{:.10g}", number);
  const char* const unit = type.same_units(types::length())  ? "px"
                           : type.same_units(types::area())  ? "px²"
                           : type.same_units(types::angle()) ? "deg"
                                                             : "";
  return fmt::format("{:.6g}{}", number / std::pow(kDegree, type.angle_power), unit);
}

std::string bound_text(double bound, const Type& type) {
  return std::abs(bound) == std::numeric_limits<double>::max() ? "" : quantity_text(bound, type);
}

}  // namespace

std::string value_text(const Value& value, const Type& type) {
  if (value.none()) return "none";
  if (value.is<bool>()) return value.truth() ? "true" : "false";
  if (value.is<double>()) return quantity_text(value.number(), type);
  if (value.is<Interval>()) return bound_text(value.range().low, type) + ".." + bound_text(value.range().high, type);
  if (value.is<std::string>()) return std::string(value.text());
  if (value.is<Value::Element>()) return fmt::format("#{}", value.element());
  if (value.is<Shape>()) {
    const Point p = value.shape().box.centre();
    return fmt::format("{}({:.1f}, {:.1f})", value.shape().kind == Shape::Kind::Point ? "" : "shape around ", p.x, p.y);
  }
  const bool record = type.is(Type::Kind::Record);
  std::vector<std::string> items;
  for (size_t i = 0; i < value.list().size(); ++i) {
    if (i == kMostShown) {
      items.emplace_back("...");
      break;
    }
    const Type& item = type.items.empty() ? type : type.items[record ? i : 0];
    items.push_back((record ? type.fields[i] + ": " : "") + value_text(value.list()[i], item));
  }
  return fmt::format("[{}]", fmt::join(items, ", "));
}

}  // namespace linewise
