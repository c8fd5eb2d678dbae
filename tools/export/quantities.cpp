#include "tools/export/quantities.hpp"

#include <fmt/core.h>

namespace linewise {

Quantities::Quantities(const Sheet& sheet, const std::string& target) {
  if (!sheet.placed) return;
  Georeference placed = *sheet.placed;
  if (!target.empty() && target != (placed.target.empty() ? placed.crs : placed.target)) {
    placed.target = target;
    placed.ground = nullptr;
  }
  frame.emplace(placed, Point{sheet.ink.width() / 2.0, sheet.ink.height() / 2.0});
}

double Quantities::value(double number, const Type& type, const Shape* shape) const {
  if (frame && type.length_power != 0) number = frame->ground->measure(number, type.length_power, shape);
  return number / std::pow(kDegree, type.angle_power);
}

std::string Quantities::text(double number, const Type& type, const Shape* shape) const {
  number = value(number, type, shape);
  if (frame && type.length_power != 0) return fmt::format("{:.6g}", number);
  if (!type.same_units(types::number())) return fmt::format("{:.10g}", number);
  constexpr double kLongestWhole = 1e21;
  return number == std::floor(number) && std::abs(number) < kLongestWhole ? fmt::format("{:.0f}", number)
                                                                          : fmt::format("{:.15g}", number);
}

}  // namespace linewise
