#include "engine/program/value_text.hpp"

#include <fmt/format.h>

namespace linewise {
namespace {

constexpr size_t kMostShown = 100;
constexpr double kLongestInFull = 1e21;  // Beyond any 64-bit serial number.

/// With that many digits that count, but never fewer than it has before the point. What is too long for that gets an
/// exponent, and enough digits to tell it from any other number.
std::string number_text(double number, int digits) {
  const double size = std::abs(number);
  if (digits < 6 && size < 1e-9) return "0";
  if (size >= kLongestInFull) return fmt::format("{}", number);
  return size >= std::pow(10, digits) - 0.5 ? fmt::format("{:.0f}", number) : fmt::format("{:.{}g}", number, digits);
}

std::string quantity_text(double number, const Type& type, const ValueStyle& style) {
  if (type.same_units(types::number()))
    return number_text(number, style.digits >= 6 ? std::max(style.digits, 10) : style.digits);
  const std::string unit = type.same_units(types::length())  ? style.unit
                           : type.same_units(types::area())  ? fmt::format("{}²", style.unit)
                           : type.same_units(types::angle()) ? "deg"
                                                             : "";
  const double size = std::pow(kDegree, type.angle_power) * std::pow(style.pixels, type.length_power);
  return number_text(number / size, style.digits) + unit;
}

std::string bound_text(double bound, const Type& type, const ValueStyle& style) {
  return std::abs(bound) == std::numeric_limits<double>::max() ? "" : quantity_text(bound, type, style);
}

}  // namespace

std::string value_text(const Value& value, const Type& type, const ValueStyle& style) {
  if (value.none()) return "none";
  if (type.is(Type::Kind::Mask)) return "a mask";
  if (value.is<bool>()) return value.truth() ? "true" : "false";
  if (value.is<double>()) return quantity_text(value.number(), type, style);
  if (value.is<Interval>())
    return bound_text(value.range().low, type, style) + ".." + bound_text(value.range().high, type, style);
  if (value.is<std::string>())
    return style.quoted && type.is(Type::Kind::Text) ? fmt::format("\"{}\"", value.text()) : std::string(value.text());
  if (value.is<Value::Element>())
    return style.element ? style.element(value.element()) : fmt::format("#{}", value.element());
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
    if (record && (value.list()[i].none() || value.list()[i] == Value(false))) continue;
    const Type& item = type.items.empty() ? type : type.items[record ? i : 0];
    items.push_back((record ? type.fields[i] + ": " : "") + value_text(value.list()[i], item, style));
  }
  return fmt::format("[{}]", fmt::join(items, ", "));
}

}  // namespace linewise
