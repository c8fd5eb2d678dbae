#include <numeric>
#include <unordered_set>

#include "engine/builtins/families.hpp"

namespace linewise {
namespace {

using Numbers = std::vector<double>;

double sum(Numbers& numbers) { return std::accumulate(numbers.begin(), numbers.end(), 0.0); }

double median(Numbers& numbers) {
  std::sort(numbers.begin(), numbers.end());
  return (numbers[(numbers.size() - 1) / 2] + numbers[numbers.size() / 2]) / 2;
}

Value consensus(const Call& c) {
  Numbers numbers = numbers_of(c[0]);
  std::sort(numbers.begin(), numbers.end());
  Numbers most;
  bool tied = false;
  for (auto first = numbers.begin(), reached = first; first != numbers.end(); ++first) {
    const auto end = std::upper_bound(first, numbers.end(), *first + 2 * std::abs(*first * c.number(1)));
    if (end - first == std::ssize(most) && first >= reached) tied = true;
    if (end - first <= std::ssize(most)) continue;
    most.assign(first, reached = end);
    tied = false;
  }
  return most.size() < 2 || tied ? Value() : Value(median(most));
}

Value best(const Call& c) {
  const Value::List& scores = c[1].list();
  size_t found = scores.size();
  for (size_t i = 0; i < std::min(scores.size(), c[0].list().size()); ++i) {
    if (!scores[i].none() && (found == scores.size() || scores[i].number() > scores[found].number())) found = i;
  }
  return found == scores.size() ? Value() : c[0].list()[found];
}

Value sorted(const Call& c) {
  const Value::List& keys = c[1].list();
  std::vector<std::pair<double, size_t>> order;
  for (size_t i = 0; i < std::min(keys.size(), c[0].list().size()); ++i) {
    if (!keys[i].none()) order.emplace_back(keys[i].number(), i);
  }
  std::sort(order.begin(), order.end());
  Value::List items;
  for (const auto& [key, i] : order) items.push_back(c[0].list()[i]);
  return items;
}

Value distinct(const Call& c) {
  const auto hash = [](const Value& value) { return value.hash(); };
  std::unordered_set<Value, decltype(hash)> seen;
  Value::List items;
  std::copy_if(c[0].list().begin(), c[0].list().end(), std::back_inserter(items),
               [&](const Value& item) { return seen.insert(item).second; });
  return items;
}

Value flat(const Call& c) {
  Value::List items;
  for (const Value& list : c[0].list()) {
    if (list.none()) continue;
    if (items.size() + list.list().size() > Value::kMostItems) return {};
    std::copy_if(list.list().begin(), list.list().end(), std::back_inserter(items),
                 [](const Value& item) { return !item.none(); });
  }
  return items;
}

void add_aggregates(BuiltinTable& table, const Type& quantity) {
  const auto add = [&](const char* name, const char* help, const Value& of_none, double (*aggregate)(Numbers&)) {
    table.add({name, {{"values", types::list(quantity)}}, quantity, help, [=](const Call& c) {
                 Numbers numbers = numbers_of(c[0]);
                 return numbers.empty() ? of_none : Value(aggregate(numbers));
               }});
  };
  add("sum", "The sum of the values that are known; zero of none.", 0.0, sum);
  add("min", "The least of them, or none.", {}, [](Numbers& n) { return *std::min_element(n.begin(), n.end()); });
  add("max", "The greatest of them, or none.", {}, [](Numbers& n) { return *std::max_element(n.begin(), n.end()); });
  add("mean", "Their mean, or none.", {}, [](Numbers& n) { return sum(n) / static_cast<double>(n.size()); });
  add("median", "The middle one, or the mean of the two in the middle; or none.", {}, median);
  add("spread", "Their standard deviation, or none.", {}, [](Numbers& n) {
    const double mean = sum(n) / static_cast<double>(n.size());
    for (double& number : n) number = (number - mean) * (number - mean);
    return std::sqrt(sum(n) / static_cast<double>(n.size()));
  });
  table.add({"consensus",
             {{"values", types::list(quantity)}, {"tolerance", types::number()}},
             quantity,
             "The median of the largest set of values that lie within this share of one value; none unless that is one "
             "set, of two or more.",
             consensus});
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
  table.add({"flat",
             {{"lists", types::list(types::list(types::any()))}},
             types::any(),
             "The items of all the lists, one after another, less any that are none.",
             flat});
  table.add({"distinct", {items}, items.type, "The items, each only where it first stands.", distinct});
  table.add({"first_known", {items}, types::any(), "The first item that is not none.", [](const Call& c) {
               const Value::List& all = c[0].list();
               const auto found = std::find_if(all.begin(), all.end(), [](const Value& own) { return !own.none(); });
               return found == all.end() ? Value() : *found;
             }});
  for (const Type& quantity : quantity_types()) {
    table.add({"sorted",
               {items, {"keys", types::list(quantity)}},
               items.type,
               "The items in the order of their keys, less those whose key is none.",
               sorted});
    table.add({"best",
               {items, {"scores", types::list(quantity)}},
               types::any(),
               "The first item with the highest score, or none.",
               best});
  }
  for (const Type& quantity : quantity_types()) add_aggregates(table, quantity);
}

}  // namespace linewise
