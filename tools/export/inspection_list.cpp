#include "tools/export/inspection_list.hpp"

namespace linewise {

std::map<FactId, size_t> inspection_numbers(const Result& result) {
  std::map<FactId, size_t> numbers;
  if (std::none_of(result.classes.begin(), result.classes.end(), [](const Mode* mode) { return is_inspected(*mode); }))
    return numbers;
  const double band = 8 * result.sheet.scale.letter;
  std::vector<std::tuple<double, double, FactId>> order;
  result.each([&](const Feature& feature) {
    if (!is_inspected(feature.mode)) return;
    const Shape* const place = feature.place();
    const Point p = place != nullptr ? place->box.centre() : Point{0, kInfinity};
    order.emplace_back(std::floor(p.y / band), p.x, feature.id);
  });
  std::sort(order.begin(), order.end());
  for (const auto& [row, x, id] : order) numbers.emplace(id, numbers.size() + 1);
  return numbers;
}

bool is_inspected(const Mode& mode) {
  return mode.object && std::any_of(mode.attributes.begin(), mode.attributes.end(), [](const Attribute& attribute) {
           return attribute.name == "value" && attribute.type.is(Type::Kind::Quantity);
         });
}

}  // namespace linewise
