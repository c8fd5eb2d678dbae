// What a name, or a path of names with dots, stands for.
#include <fmt/format.h>

#include "dsl/check/expressions.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;

/// The first name of "a.b.c" and the whole path; nothing if the node is not such a path.
std::optional<std::pair<std::string, std::string>> path_of(const Node& node) {
  if (node.kind == Node::Kind::Name) return std::pair(node.text, node.text);
  if (node.kind != Node::Kind::Member) return std::nullopt;
  auto path = path_of(node[0]);
  if (path) path->second += "." + node[1].text;
  return path;
}

/// Whether a type has the attribute or field that is second in "a.b.c".
bool has_member(const Program& program, const Type& type, const std::string& path) {
  const size_t start = path.find('.') + 1;
  const std::string wanted = path.substr(start, path.find('.', start) - start);
  std::vector<std::string> members = type.fields;
  for (const ModeChoice& choice : type.modes) {
    for (const ModeId mode : choice) {
      for (const Attribute& attribute : program.modes[mode].attributes) members.push_back(attribute.name);
    }
  }
  return std::find(members.begin(), members.end(), wanted) != members.end();
}

size_t node_count(const Expression& expression) {
  size_t count = 0;
  walk(expression, [&](const Expression&) { ++count; });
  return count;
}

}  // namespace

const Variable* ExpressionCompiler::variable(const std::string& name) const {
  const auto found = std::find_if(scope_.rbegin(), scope_.rend(), [&](const Variable& v) { return v.name == name; });
  return found == scope_.rend() ? nullptr : &*found;
}

Expression ExpressionCompiler::name(const Node& node, const Type& hint) {
  const Variable* found = variable(node.text);
  const bool symbolic = hint.is(Type::Kind::Symbol);
  if (found != nullptr && (!symbolic || found->value.type.suits(hint))) {
    if (found->declaration != nullptr) context_.variables[found->declaration] = true;
    Expression value = found->value;
    value.span = node.span;
    return value;
  }
  if (node.text == "true" || node.text == "false")
    return make_literal(node.text == "true", types::boolean(), node.span);
  if (node.text == "none") {
    if (hint.is(Type::Kind::Invalid)) return fail(node, "'none' needs a place that says what it is none of");
    return make_literal({}, hint, node.span);
  }
  if (symbolic) {
    const NameTable::Found meant = context_.constant_names.find(node.text, node.span);
    const auto named = context_.constants.find(meant.key);
    if (named == context_.constants.end() ||
        (!meant.known && !resolve(meant.key, named->second, node).type.is(Type::Kind::Symbol)))
      return make_literal(node.text, hint, node.span);
  }
  return constant(node.text, node);
}

Expression ExpressionCompiler::constant(const std::string& path, const Node& node) {
  if (const auto found = context_.constants.find(context_.constant_names.key(path, node.span));
      found != context_.constants.end()) {
    found->second.used = true;
    return aliased(resolve(found->first, found->second, node), Expression::Alias::Constant, node.span);
  }
  std::vector<std::string> known = names_in(context_.constants);
  const size_t dot = std::min(path.find('.'), path.size());
  for (const Variable& declared : scope_) known.push_back(declared.name + path.substr(dot));
  return fail(node, fmt::format("unknown name '{}'{}", path, did_you_mean(path, known)));
}

const Expression& ExpressionCompiler::resolve(const std::string& name, Named& named, const Node& use) {
  constexpr int kDeepest = 32;
  constexpr size_t kLargest = 2000;
  if (named.state == Named::State::Compiling)
    context_.error(use, fmt::format("'{}' is defined in terms of itself", name));
  if (named.state != Named::State::Waiting || named.body == nullptr) return named.compiled;
  if (context_.depth >= kDeepest) {
    context_.error(use, "definitions are nested too deeply here");
    return named.compiled;
  }
  std::vector<Variable> parameters;
  for (const Attribute& parameter : named.parameters) {
    parameters.push_back(
        {parameter.name, make_variable(static_cast<Slot>(parameters.size()), parameter.type, use.span)});
  }
  named.state = Named::State::Compiling;
  ++context_.depth;
  ExpressionCompiler inner(context_, parameters);
  if (named.body->kind == Node::Kind::Either) {
    // A constant's values to try.
    named.compiled = inner.list(*named.body, {});
    named.compiled.op = Op::Choice;
    named.compiled.value = name;
    named.compiled.type = named.compiled.type.items.empty() ? Type{} : Type(named.compiled.type.items.front());
  } else {
    named.compiled = inner.compile(*named.body);
  }
  --context_.depth;
  named.state = Named::State::Done;
  if (node_count(named.compiled) > kLargest)
    named.compiled = fail(*named.body, "this expands to too large an expression");
  return named.compiled;
}

Expression ExpressionCompiler::member(const Node& node) {
  // A constant's whole path wins over a variable that happens to share its first name, unless the variable has such an
  // attribute and the constant is one that the author cannot have known of.
  if (const auto path = path_of(node)) {
    const Variable* const first = variable(path->first);
    const NameTable::Found meant = context_.constant_names.find(path->second, node.span);
    if (first == nullptr || meant.known ||
        (context_.constants.contains(meant.key) && !has_member(context_.program, first->value.type, path->second)))
      return constant(path->second, node);
  }
  Expression owner = compile(node[0]);
  const Type type = owner.type;
  const std::string& wanted = node[1].text;
  if (type.is(Type::Kind::Invalid)) return {};
  if (type.is(Type::Kind::Element)) return attribute(std::move(owner), node);
  const auto field = std::find(type.fields.begin(), type.fields.end(), wanted);
  if (field == type.fields.end()) {
    const std::string has = type.fields.empty() ? "" : fmt::format("; it has {}", fmt::join(type.fields, ", "));
    return fail(node[1], fmt::format("{} has no '{}'{}", type.is(Type::Kind::Record) ? "this record" : type.describe(),
                                     wanted, has));
  }
  const auto index = static_cast<uint32_t>(field - type.fields.begin());
  Expression access = make_expression(Op::Field, type.items[index], node.span, {std::move(owner)});
  access.index = index;
  return access;
}

Expression ExpressionCompiler::attribute(Expression owner, const Node& node) {
  const std::string& wanted = node[1].text;
  std::vector<std::string> known;
  std::vector<std::string> lacking;
  // The mode written first gives it, unless that has gained it since the pack was written.
  std::vector<ModeChoice> choices = owner.type.modes;
  if (!context_.scopes.shipped(context_.scopes.of(node.span))) {
    std::stable_partition(choices.begin(), choices.end(), [&](const ModeChoice& choice) {
      return std::none_of(choice.begin(), choice.end(), [&](ModeId id) {
        return context_.scopes.is_newer(NameKind::Attribute, context_.program.modes[id].name + "." + wanted);
      });
    });
  }
  // Any object may be asked for what only some classes have. The others give none.
  std::optional<Expression> of_some_objects;
  for (const ModeChoice& choice : choices) {
    Expression access = make_expression(Op::Attribute, {}, node.span);
    for (const ModeId id : choice) {
      const Mode& mode = context_.program.modes[id];
      const size_t before = access.places.size();
      for (uint32_t i = 0; i < mode.attributes.size(); ++i) {
        const Attribute& declared = mode.attributes[i];
        if (declared.name != wanted) known.push_back(declared.name);
        if (declared.name != wanted || !declared.type.suits(access.type)) continue;
        if (access.places.empty()) access.type = declared.type;
        access.places.push_back({id, i});
      }
      if (access.places.size() == before) lacking.push_back(mode.name);
    }
    if (access.places.size() == choice.size()) {
      access.operands.push_back(std::move(owner));
      return access;
    }
    if (!access.places.empty() && choice == context_.object_modes()) of_some_objects = std::move(access);
  }
  if (of_some_objects) {
    of_some_objects->operands.push_back(std::move(owner));
    return *of_some_objects;
  }
  std::string advice = did_you_mean(wanted, known);
  for (const Builtin& builtin : context_.builtins.all()) {
    if (builtin.name == wanted) advice = fmt::format("; did you mean the function {}(...)?", wanted);
  }
  if (lacking.empty())
    return fail(node[1], fmt::format("no mode of this element is known here, so it has no '{}'{}", wanted, advice));
  return fail(node[1], fmt::format("'{}' is not an attribute of {}{}", wanted, fmt::join(lacking, " or "), advice));
}

}  // namespace linewise
