#include "dsl/check/constants.hpp"

#include <fmt/format.h>

#include "dsl/check/expressions.hpp"
#include "dsl/syntax/parser.hpp"
#include "engine/board/export_settings.hpp"
#include "engine/board/lettering_settings.hpp"
#include "engine/board/likeness_evidence.hpp"
#include "engine/board/vectorizing.hpp"

namespace linewise {
namespace {

using Form = ConstantSource::Form;

std::optional<Node> list_of(const std::vector<ConstantSource::Item>& values, Span place, Diagnostics& diagnostics) {
  Node all{Node::Kind::List, place};
  for (const auto& [text, is_string, span, items] : values) {
    auto item = !items.empty() ? list_of(items, span, diagnostics)
                : is_string    ? Node{Node::Kind::Text, span, text}
                               : parse_expression(text, span, diagnostics);
    if (!item) return std::nullopt;
    all.children.push_back(std::move(*item));
  }
  return all;
}

/// A List for a list, and an Either for values to try.
std::optional<Node> tree_of(const ConstantSource& source, Diagnostics& diagnostics) {
  std::optional<Node> all = list_of(source.values, source.span, diagnostics);
  if (all && source.form == Form::Choice) all->kind = Node::Kind::Either;
  return all && source.form == Form::Single ? all->children.front() : all;
}

bool has_choice(const Expression& value) {
  bool found = false;
  walk(value, [&](const Expression& part) { found |= part.op == Expression::Op::Choice; });
  return found;
}

}  // namespace

void compile_constants(const std::vector<ConstantSource>& sources, Context& context) {
  std::vector<std::optional<Node>> trees;
  trees.reserve(sources.size());
  std::map<std::string, std::vector<size_t>> versions;
  const auto named_for = [&](size_t i) {
    const std::optional<Node>& tree = trees[i];
    return Named{tree ? &*tree : nullptr};
  };
  for (const ConstantSource& source : sources) context.constant_names.declare(source.name, source.span);
  context.constant_names.settle();
  for (const ConstantSource& source : sources) {
    const std::string key = context.constant_names.key(source.name, source.span);
    versions[key].push_back(trees.size());
    trees.push_back(tree_of(source, context.diagnostics));
    context.constants[key] = named_for(trees.size() - 1);
  }
  const std::vector<Variable> no_variables;
  ExpressionCompiler compiler(context, no_variables);
  const std::vector<std::string> settings = vector_constants();
  for (const auto& [name, indices] : versions) {
    const ConstantSource& first = sources[indices.front()];
    const ConstantSource& last = sources[indices.back()];
    const Node place{Node::Kind::Name, last.values.empty() ? last.span : last.values.front().span};
    Named& named = context.constants[name];
    Named original = named_for(indices.front());
    Type wanted = indices.size() > 1 ? compiler.resolve(name, original, place).type : Type{};
    // An empty list has the type of the one that it replaces.
    if (wanted.is(Type::Kind::List) && named.body != nullptr && named.body->kind == Node::Kind::List &&
        named.body->children.empty()) {
      named.compiled = make_expression(Expression::Op::List, wanted, last.span, {});
      named.state = Named::State::Done;
    }
    const Expression& value = compiler.resolve(name, named, place);
    if (std::find(settings.begin(), settings.end(), name) != settings.end()) {
      wanted = types::length();
      named.used = true;
      if (has_choice(value)) context.error(place, "a setting of the vectoriser cannot have several values to try");
    } else if (colour_constants().contains(name)) {
      wanted = colour_constants().at(name);
      named.used = true;
    } else if (export_constants().contains(name)) {
      wanted = export_constants().at(name);
      named.used = true;
    } else if (lettering_constants().contains(name)) {
      wanted = lettering_constants().at(name);
      named.used = true;
      if (has_choice(value)) context.error(place, "a setting for lettering cannot have several values to try");
    } else if (likeness_constants().contains(name)) {
      wanted = likeness_constants().at(name);
      named.used = true;
      if (has_choice(value)) context.error(place, "a setting for likenesses cannot have several values to try");
    } else if (name.starts_with("vectors.")) {
      context.error(place,
                    fmt::format("the vectoriser has no setting '{}'; it has {}", name, fmt::join(settings, ", ")));
    }
    if (!value.type.suits(wanted)) {
      context.error(place, fmt::format("'{}' must be {}, not {}", name, wanted.describe(), value.type.describe()));
      named.compiled = {};
    }
    context.program.constants[name] = {value, last.about.empty() ? first.about : last.about, last.span,
                                       last.form == Form::Single ? last.values.front().text : ""};
  }
  for (auto& [name, named] : context.constants) named.body = nullptr;
}

}  // namespace linewise
