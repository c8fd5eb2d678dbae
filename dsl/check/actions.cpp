#include "dsl/check/actions.hpp"

#include <fmt/core.h>

namespace linewise {
namespace {

using Kind = Node::Kind;

class ActionCompiler {
 public:
  ActionCompiler(Context& context, ExpressionCompiler& expressions) : context_(context), expressions_(expressions) {}

  void add(const Node& node, std::vector<Action>& actions) {
    if (node.kind == Kind::Change) {
      for (size_t i = 0; i < node.children.size(); i += 2) actions.push_back(change(node[i], node[i + 1]));
      return;
    }
    static const std::map<Kind, Action::Kind> kinds{
        {Kind::Mark, Action::Kind::Mark},     {Kind::Make, Action::Kind::Make},      {Kind::Group, Action::Kind::Group},
        {Kind::Unmark, Action::Kind::Unmark}, {Kind::Remove, Action::Kind::Remove},  {Kind::Enter, Action::Kind::Enter},
        {Kind::Halt, Action::Kind::Halt},     {Kind::Message, Action::Kind::Message}};
    Action& action = actions.emplace_back(Action{kinds.at(node.kind)});
    action.span = node.span;
    action.subjects = elements(node, Kind::Subjects);
    if (node.kind == Kind::Enter) action.index = context_.phase(node[0]);
    if (node.kind == Kind::Unmark) action.mode = context_.mode(node[1]).value_or(0);
    if (node.kind == Kind::Mark || node.kind == Kind::Make || node.kind == Kind::Group) conclusion(node, action);
    for (size_t i = 0; node.kind == Kind::Message && i < node.children.size(); ++i)
      action.attributes.push_back(expressions_.compile(node[i]));
  }

 private:
  void conclusion(const Node& node, Action& action) {
    const Node& name = *node.find(Kind::Name);
    const auto id = context_.mode(name);
    if (id) {
      action.mode = *id;
      const Mode& mode = context_.program.modes[*id];
      action.attributes = attributes(node, mode);
      if (node.kind == Kind::Group && !mode.attributes.empty()) {
        context_.error(name, "a group's mode cannot have attributes; let another rule mark the group");
      }
      if (node.kind != Kind::Mark && !mode.host.empty()) {
        context_.error(name, "this mode is declared 'on' others, so it can only be given with 'mark'");
      } else if (!mode.host.empty()) {
        const Type host = types::element(mode.host);
        expressions_.require(node[0][0], action.subjects[0].type.is(Type::Kind::List) ? types::list(host) : host,
                             "what is marked");
      }
    }
    action.geometry = single(node, Kind::At, types::shape(), "at");
    action.confidence = single(node, Kind::Confidence, types::number(), "confidence");
    action.parts = elements(node, Kind::From);
    action.claims = elements(node, Kind::Claims);
    if (!action.geometry && !action.parts.empty()) {
      action.geometry = make_expression(Expression::Op::List, types::shape(), node.span, action.parts);
    }
  }

  Action change(const Node& target, const Node& value) {
    Action action{Action::Kind::Change};
    action.span = target.span;
    Expression place = expressions_.compile(target);
    if (place.type.is(Type::Kind::Invalid)) return action;
    if (place.op != Expression::Op::Attribute || place.places.size() != 1 || target.kind != Kind::Member) {
      context_.error(target, "only an attribute of an element, of one known mode, can be changed");
      return action;
    }
    action.mode = place.places.front().mode;
    action.index = place.places.front().index;
    action.subjects = std::move(place.operands);
    action.attributes.push_back(expressions_.require(value, place.type, fmt::format("attribute '{}'", target[1].text)));
    return action;
  }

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

  std::vector<Expression> elements(const Node& node, Kind kind) {
    std::vector<Expression> found;
    for (const Node* list : node.all(kind)) {
      for (const Node& item : list->children) {
        found.push_back(expressions_.compile(item));
        const Type& type = found.back().type;
        if (!type.suits(types::element()) && !type.suits(types::list(types::element()))) {
          context_.error(item, "expected an element or a list of elements, not " + type.describe());
        }
      }
    }
    return found;
  }

  Context& context_;
  ExpressionCompiler& expressions_;
};

}  // namespace

std::vector<Action> compile_actions(const Node& actions, Context& context, ExpressionCompiler& expressions) {
  std::vector<Action> compiled;
  for (const Node& action : actions.children) ActionCompiler(context, expressions).add(action, compiled);
  return compiled;
}

}  // namespace linewise
