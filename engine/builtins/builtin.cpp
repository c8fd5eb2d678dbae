#include <stdexcept>

#include "engine/builtins/families.hpp"

namespace linewise {

void BuiltinTable::add(Builtin builtin) {
  if (builtin.parameters.size() > Builtin::kMostParameters) {
    throw std::invalid_argument("built-in '" + builtin.name + "' has too many parameters");
  }
  builtins_.push_back(std::move(builtin));
}

const BuiltinTable& BuiltinTable::standard() {
  static const BuiltinTable table = [] {
    BuiltinTable all;
    for (const auto add :
         {add_measures, add_constructions, add_relations, add_detectors, add_strings, add_arithmetic}) {
      add(all);
    }
    return all;
  }();
  return table;
}

}  // namespace linewise
