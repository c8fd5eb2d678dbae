#include "engine/builtins/families.hpp"

namespace linewise {
namespace {

/// Exact for whole numbers, where the quotient of a long one would be rounded. For others that rounding is welcome: it
/// leaves nothing of 1 after ten times 0.1.
double modulo(double a, double b) {
  if (a != std::floor(a) || b != std::floor(b)) return a - b * std::floor(a / b);
  const double rest = std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

}  // namespace

void add_arithmetic(BuiltinTable& table) {
  for (const Type& quantity : quantity_types()) {
    const Parameter a{"a", quantity};
    const Parameter b{"b", quantity};
    table.add(
        {"abs", {a}, quantity, "The value without its sign.", [](const Call& c) { return std::abs(c.number(0)); }});
    table
        .add({"min",
              {a, b},
              quantity,
              "The smaller of two values.",
              [](const Call& c) { return std::min(c.number(0), c.number(1)); }})
        .is_symmetric();
    table
        .add({"max",
              {a, b},
              quantity,
              "The larger of two values.",
              [](const Call& c) { return std::max(c.number(0), c.number(1)); }})
        .is_symmetric();
    table.add({"mod",
               {a, b},
               quantity,
               "What is left of `a` after taking whole `b`s from it, with the sign of `b`.",
               [](const Call& c) { return modulo(c.number(0), c.number(1)); }});
  }
  const auto add = [&](const char* name, const Type& from, const Type& to, const char* help,
                       double (*function)(double)) {
    table.add({name, {{"a", from}}, to, help, [=](const Call& c) { return function(c.number(0)); }});
  };
  add("floor", types::number(), types::number(), "The whole number at or below.",
      [](double a) { return std::floor(a); });
  add("round", types::number(), types::number(), "The nearest whole number; halves go away from zero.",
      [](double a) { return std::round(a); });
  add("sqrt", types::number(), types::number(), "The square root.", [](double a) { return std::sqrt(a); });
  add("sqrt", types::area(), types::length(), "The side of a square of this area.",
      [](double a) { return std::sqrt(a); });
  add("sin", types::angle(), types::number(), "The sine.", [](double a) { return std::sin(a); });
  add("cos", types::angle(), types::number(), "The cosine.", [](double a) { return std::cos(a); });
  table.add({"atan2",
             {{"y", types::number()}, {"x", types::number()}},
             types::angle(),
             "The direction of the vector (x, y).",
             [](const Call& c) { return std::atan2(c.number(0), c.number(1)); }});
  table.add({"known", {{"value", types::any()}}, types::boolean(), "The value is anything but none.", [](const Call&) {
               return true;
             }});
}

}  // namespace linewise
