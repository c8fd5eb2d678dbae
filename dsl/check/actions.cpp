#include "dsl/check/actions.hpp"

#include <fmt/core.h>

namespace linewise {
namespace {

using Kind = Node::Kind;

class ActionCompiler {
 public:
  ActionCompiler(Context& context, const std::vector<Variable>& scope)
      : context_(context), expressions_(context, scope) {}

  Action compile(const Node& node) {
    Action action;
    action.span = node.span;
    const auto mode = context_.mode(*node.find(Kind::Name));
    action.mode = mode.value_or(0);
    const Type host = types::element(context_.program.modes[action.mode].host);
    if (node.kind != Kind::Mark && !host.modes.empty()) {
      context_.error(*node.find(Kind::Name), "this mode is declared 'on' others, so it can only be given with 'mark'");
    }
    if (node.kind == Kind::Group) {
      action.kind = Action::Kind::Group;
      action.subjects = elements(node, Kind::Subjects, "group");
      if (mode && !context_.program.modes[*mode].attributes.empty()) {
        context_.error(*node.find(Kind::Name),
                       "a group's mode cannot have attributes; let another rule mark the group");
      }
      return action;
    }
    action.kind = node.kind == Kind::Mark ? Action::Kind::Mark : Action::Kind::Make;
    if (node.kind == Kind::Mark) action.subjects.push_back(expressions_.require(node[0][0], host, "what is marked"));
    if (mode) action.attributes = attributes(node, context_.program.modes[*mode]);
    action.geometry = single(node, Kind::At, types::shape(), "at");
    action.confidence = single(node, Kind::Confidence, types::number(), "confidence");
    action.parts = elements(node, Kind::From, "from");
    action.claims = elements(node, Kind::Claims, "claims");
    if (!action.geometry && !action.parts.empty()) {
      action.geometry = make_expression(Expression::Op::List, types::shape(), node.span, action.parts);
    }
    return action;
  }

 private:
  /// An attribute that is left out is none, so that a mode can gain attributes without breaking the rules that give it.
  std::vector<Expression> attributes(const Node& node, const Mode& mode) {
    std::vector<Expression> values(mode.attributes.size());
    std::vector<bool> given(values.size());
    const std::vector<std::string> names = names_in(mode.attributes);
    for (const Node* argument : node.all(Kind::Argument)) {
      const Node& name = (*argument)[0];
      const auto index = static_cast<size_t>(std::find(names.begin(), names.end(), name.text) - names.begin());
      if (index == names.size()) {
        context_.error(name, fmt::format("'{}' is not an attribute of {}{}", name.text, mode.name,
                                         did_you_mean(name.text, names)));
        continue;
      }
      if (given[index]) context_.error(name, fmt::format("'{}' is given twice", name.text));
      given[index] = true;
      values[index] =
          expressions_.require((*argument)[1], mode.attributes[index].type, fmt::format("attribute '{}'", name.text));
    }
    return values;
  }

  std::optional<Expression> single(const Node& node, Kind kind, const Type& type, const char* keyword) {
    const std::vector<const Node*> found = node.all(kind);
    if (found.empty()) return std::nullopt;
    if (found.size() > 1) context_.error(*found[1], fmt::format("'{}' is given twice", keyword));
    return expressions_.require((*found[0])[0], type, fmt::format("what follows '{}'", keyword));
  }

  std::vector<Expression> elements(const Node& node, Kind kind, const char* keyword) {
    std::vector<Expression> found;
    for (const Node* list : node.all(kind)) {
      for (const Node& item : list->children) {
        found.push_back(expressions_.compile(item));
        const Type& type = found.back().type;
        if (!type.suits(types::element()) && !type.suits(types::list(types::element()))) {
          context_.error(item, fmt::format("'{}' takes elements or lists of them, not {}", keyword, type.describe()));
        }
      }
    }
    return found;
  }

  Context& context_;
  ExpressionCompiler expressions_;
};

}  // namespace

Action compile_action(const Node& node, Context& context, const std::vector<Variable>& scope) {
  return ActionCompiler(context, scope).compile(node);
}

}  // namespace linewise
