#include "engine/board/export_settings.hpp"

#include "engine/match/evaluator.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

const std::map<std::string, Type>& export_constants() {
  static const std::map<std::string, Type> all{{kNotInEpanet, types::list(types::text())}};
  return all;
}

std::vector<std::string> texts_of_constant(const Program& program, const std::string& name) {
  const auto found = program.constants.find(name);
  if (found == program.constants.end()) return {};
  const Blackboard empty(0);
  const Sheet blank;
  Scene scene(empty, blank);
  const Value list = Evaluator(scene).evaluate(found->second.value, {});
  std::vector<std::string> texts;
  for (size_t i = 0; list.is<Value::List>() && i < list.list().size(); ++i) {
    if (list.list()[i].is<std::string>()) texts.emplace_back(list.list()[i].text());
  }
  return texts;
}

}  // namespace linewise
