#include <numeric>

#include "engine/builtins/families.hpp"

namespace linewise {
namespace {

using Numbers = std::vector<double>;

double sum(Numbers& numbers) { return std::accumulate(numbers.begin(), numbers.end(), 0.0); }

double median(Numbers& numbers) {
  std::sort(numbers.begin(), numbers.end());
  return (numbers[(numbers.size() - 1) / 2] + numbers[numbers.size() / 2]) / 2;
}

void add_aggregates(BuiltinTable& table, const Type& quantity) {
  const auto add = [&](const char* name, const char* help, const Value& of_none, double (*aggregate)(Numbers&)) {
    table.add({name, {{"values", types::list(quantity)}}, quantity, help, [=](const Call& c) {
                 Numbers numbers;
                 for (const Value& item : c[0].list()) {
                   if (!item.none()) numbers.push_back(item.number());
                 }
                 return numbers.empty() ? of_none : Value(aggregate(numbers));
               }});
  };
  add("sum", "The sum of the values that are known; zero of none.", 0.0, sum);
  add("min", "The least of them, or none.", {}, [](Numbers& n) { return *std::min_element(n.begin(), n.end()); });
  add("max", "The greatest of them, or none.", {}, [](Numbers& n) { return *std::max_element(n.begin(), n.end()); });
  add("mean", "Their mean, or none.", {}, [](Numbers& n) { return sum(n) / static_cast<double>(n.size()); });
  add("median", "The middle one, or the mean of the two in the middle; or none.", {}, median);
}

}  // namespace

void add_lists(BuiltinTable& table) {
  const Parameter items{"items", types::list(types::any())};
  table.add({"count", {items}, types::number(), "How many items there are.", [](const Call& c) {
               return static_cast<double>(c[0].list().size());
             }});
  table.add(
      {"collect", {items}, types::list(types::any()), "The items, as a list.", [](const Call& c) { return c[0]; }});
  table.add({"item",
             {items, {"position", types::number()}},
             types::any(),
             "The item at a position, counted from 1 at the front or from -1 at the back; or none.",
             [](const Call& c) {
               const auto count = static_cast<double>(c[0].list().size());
               const double index = c.number(1) < 0 ? count + c.number(1) : c.number(1) - 1;
               return index >= 0 && index < count && index == std::floor(index)
                          ? c[0].list()[static_cast<size_t>(index)]
                          : Value();
             }});
  for (const Type& quantity : quantity_types()) add_aggregates(table, quantity);
}

}  // namespace linewise
