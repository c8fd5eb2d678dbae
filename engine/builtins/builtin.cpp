#include <stdexcept>

#include "engine/board/blackboard.hpp"
#include "engine/builtins/families.hpp"

namespace linewise {

const Shape& Call::shape(size_t i) const {
  return arguments[i].is<Value::Element>() ? *board.shape(arguments[i].element()) : arguments[i].shape();
}

Builtin& BuiltinTable::add(Builtin builtin) {
  if (builtin.parameters.size() > Builtin::kMostParameters) {
    throw std::invalid_argument("built-in '" + builtin.name + "' has too many parameters");
  }
  return builtins_.emplace_back(std::move(builtin));
}

const BuiltinTable& BuiltinTable::standard() {
  static const BuiltinTable table = [] {
    BuiltinTable all;
    const auto family = [&](const char* name, void (*add_members)(BuiltinTable&)) {
      const size_t first = all.builtins_.size();
      add_members(all);
      for (size_t i = first; i < all.builtins_.size(); ++i) {
        all.builtins_[i].family = name;
        all.builtins_[i].concurrent = true;
      }
    };
    family("Measures", add_measures);
    family("Shapes and parts", add_constructions);
    family("Relations", add_relations);
    family("Structure", add_structure);
    family("Line work", add_line_work);
    family("Ink and text", add_detectors);
    family("Specimens", add_specimens);
    family("Features and examples", add_features);
    family("Detectors", add_searching);
    family("Recipes", add_recipes);
    family("Masks", add_masks);
    family("Strings", add_strings);
    family("Notations", add_notations);
    family("Lists", add_lists);
    family("Arithmetic", add_arithmetic);
    return all;
  }();
  return table;
}

std::vector<double> numbers_of(const Value& list) {
  std::vector<double> numbers;
  for (const Value& item : list.list()) {
    if (!item.none()) numbers.push_back(item.number());
  }
  return numbers;
}

Members members_of(const Call& call, size_t argument) {
  Members members;
  for (const Value& member : call[argument].list()) {
    const Shape* const shape = member.none() ? nullptr : call.board.shape(member.element()).get();
    if (shape == nullptr || shape->empty()) continue;
    members.elements.push_back(member);
    members.shapes.push_back(*shape);
  }
  return members;
}

}  // namespace linewise
