#include "knowledge/learning/feature_meter.hpp"

#include <fmt/core.h>

#include "knowledge/pack.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {

// The features are compiled as the conditions of a query, of which only the expressions are used.
FeatureMeter::FeatureMeter(const Program& pack, const BuiltinTable& builtins, const Examples& examples)
    : count_(examples.features.size()) {
  std::string query = fmt::format("it: {}\n", examples.elements.text);
  for (const Word& feature : examples.features)
    query += fmt::format("known(in_units({}, 1{}))\n", feature.text, examples.unit.text);
  std::vector<uint32_t> order = pack.reading_order;
  std::erase_if(order, [&](uint32_t file) { return pack.sources[file].name.ends_with(kExamplesFile); });
  program_ = recompile(pack.sources, order, builtins, SourceFile{"--elements", query});
  if (clause().patterns.size() != 1 || clause().patterns.front().modes.size() != 1 || clause().tests.size() != count_)
    throw Error(fmt::format("error: '{}' is not a mode, or several with 'or' between them", examples.elements.text));
}

std::vector<FactId> FeatureMeter::candidates(const Blackboard& board) const {
  std::vector<FactId> facts;
  for (const ModeId mode : modes()) {
    for (const FactId fact : board.standing(mode)) {
      const ElementId element = board.fact(fact).element;
      if (board.shape(element) && !board.shape(element)->empty() && board.find(element, modes()) == fact)
        facts.push_back(fact);
    }
  }
  return facts;
}

Features FeatureMeter::measure(Scene& scene, ElementId element) const {
  Evaluator evaluator(scene);
  Frame frame(clause().variables.size());
  frame[clause().patterns.front().slot] = Value::Element{element};
  Features values;
  for (size_t i = 0; i < count_; ++i) {
    const Value value = evaluator.evaluate(number(i), frame);
    const bool known = !value.none() && std::abs(value.number()) < 1e14;
    const double exact = known && std::abs(value.number()) > 1e-6 ? value.number() : 0;
    const double scale = exact == 0 ? 1 : std::pow(10.0, 3 - std::floor(std::log10(std::abs(exact))));
    values.push_back(known ? static_cast<float>(std::round(exact * scale) / scale) : NAN);
  }
  return values;
}

std::vector<Features> FeatureMeter::measure(Scene& scene, const std::vector<FactId>& facts) const {
  bool concurrent = true;
  for (const Expression& test : clause().tests)
    walk(test, [&](const Expression& part) { concurrent &= part.builtin == nullptr || part.builtin->concurrent; });
  return parallel_collect<Features>(
      facts.size(), concurrent ? 32 : facts.size() + 1,
      [&](size_t i, std::vector<Features>& out) { out.push_back(measure(scene, scene.board.fact(facts[i]).element)); });
}

}  // namespace linewise
