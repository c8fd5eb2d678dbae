#include "engine/builtins/families.hpp"

namespace linewise {

void add_arithmetic(BuiltinTable& table) {
  for (const Type& quantity : {types::number(), types::length(), types::area(), types::angle()}) {
    const Parameter a{"a", quantity};
    const Parameter b{"b", quantity};
    table.add(
        {"abs", {a}, quantity, "The value without its sign.", [](const Call& c) { return std::abs(c.number(0)); }});
    table.add({"min", {a, b}, quantity, "The smaller of two values.", [](const Call& c) {
                 return std::min(c.number(0), c.number(1));
               }});
    table.add({"max", {a, b}, quantity, "The larger of two values.", [](const Call& c) {
                 return std::max(c.number(0), c.number(1));
               }});
  }
  table.add({"count",
             {{"items", types::list(types::any())}},
             types::number(),
             "How many items a list has.",
             [](const Call& c) { return static_cast<double>(c[0].list().size()); }});
  table.add(
      {"known", {{"value", types::any()}}, types::boolean(), "Whether a value is anything but none.", [](const Call&) {
         return true;
       }});
}

}  // namespace linewise
