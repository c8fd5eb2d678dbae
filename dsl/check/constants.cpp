#include "dsl/check/constants.hpp"

#include <fmt/format.h>

#include "dsl/check/expressions.hpp"
#include "dsl/syntax/parser.hpp"
#include "engine/run/interpretation.hpp"

namespace linewise {
namespace {

Named named_for(const ConstantSource& source, const std::optional<Node>& tree) {
  if (!source.is_text) return {tree ? &*tree : nullptr};
  return {nullptr, {}, Named::State::Done, make_literal(source.value, types::text(), source.span)};
}

}  // namespace

void compile_constants(const std::vector<ConstantSource>& sources, Context& context) {
  std::vector<std::optional<Node>> trees;
  trees.reserve(sources.size());
  std::map<std::string, std::vector<size_t>> versions;
  for (const ConstantSource& source : sources) {
    versions[source.name].push_back(trees.size());
    trees.push_back(source.is_text ? std::nullopt : parse_expression(source.value, source.span, context.diagnostics));
    context.constants[source.name] = named_for(source, trees.back());
  }
  const std::vector<Variable> no_variables;
  ExpressionCompiler compiler(context, no_variables);
  const std::vector<std::string> settings = vector_constants();
  for (const auto& [name, indices] : versions) {
    const ConstantSource& first = sources[indices.front()];
    const ConstantSource& last = sources[indices.back()];
    const Node place{Node::Kind::Name, last.span};
    Named& named = context.constants[name];
    Named original = named_for(first, trees[indices.front()]);
    Type wanted = indices.size() > 1 ? compiler.resolve(name, original, place).type : Type{};
    if (std::find(settings.begin(), settings.end(), name) != settings.end()) {
      wanted = types::length();
    } else if (name.starts_with("vectors.")) {
      context.error(place,
                    fmt::format("the vectoriser has no setting '{}'; it has {}", name, fmt::join(settings, ", ")));
    }
    const Expression& value = compiler.resolve(name, named, place);
    if (!value.type.suits(wanted)) {
      context.error(place, fmt::format("'{}' must be {}, not {}", name, wanted.describe(), value.type.describe()));
      named.compiled = {};
    }
    context.program.constants[name] = {value, last.about.empty() ? first.about : last.about};
  }
  for (auto& [name, named] : context.constants) named.body = nullptr;
}

}  // namespace linewise
