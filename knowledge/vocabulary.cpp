#include "knowledge/vocabulary.hpp"

#include "dsl/check/context.hpp"
#include "dsl/syntax/parser.hpp"

namespace linewise {
namespace {

class NameWalk {
 public:
  explicit NameWalk(const NameVisitor& visit) : visit_(visit) {}

  void walk(const Node& node) const {
    using Kind = Node::Kind;
    switch (node.kind) {
      case Kind::Name: mention(NameKind::Constant, node); return;
      case Kind::Member: member(node); return;
      case Kind::Ruleset: ruleset(node); break;
      case Kind::Mode:
      case Kind::Object:
      case Kind::Input:
        declare(NameKind::Mode, node[0].text, node[0].span);
        for (const Node* attribute : node.all(Kind::Parameter))
          declare(NameKind::Attribute, node[0].text + "." + (*attribute)[0].text, (*attribute)[0].span);
        break;
      case Kind::Define:
        visit_(node.find(Kind::Replace) != nullptr ? NameRole::Mentioned : NameRole::Declared,
               {NameKind::Function, node.find(Kind::Name)->text}, node.find(Kind::Name)->span);
        break;
      case Kind::Notation: {
        const Node& name = *node.find(Kind::Name);
        visit_(&name == node.children.data() ? NameRole::Declared : NameRole::Mentioned,
               {NameKind::Notation, name.text}, name.span);
        constants_in(node);
        return;
      }
      case Kind::Phases:
        for (const Node& phase : node.children) declare(NameKind::Phase, phase.text, phase.span);
        return;
      case Kind::Disable:
        for (const Node& name : node.children) mention_rules(name.text, name.span);
        return;
      case Kind::Choice:
      case Kind::Without:
        for (const Node& name : node.children) {
          if (!is_type_name(name.text)) mention(NameKind::Mode, name);
        }
        return;
      case Kind::Mark:
      case Kind::Make:
      case Kind::Search:
      case Kind::Group:
      case Kind::Unmark: mention(NameKind::Mode, *node.find(Kind::Name)); break;
      case Kind::Phase:
      case Kind::Enter: mention(NameKind::Phase, node[0]); return;
      case Kind::Call: mention(NameKind::Function, node[0]); break;
      case Kind::Argument: mention(NameKind::Attribute, node[0]); break;
      case Kind::Use:
      case Kind::Quantity: return;
      case Kind::Rule:
      case Kind::Parameter:
      case Kind::Binding:
      case Kind::Let:
      case Kind::Each: break;
      default:
        for (const Node& child : node.children) walk(child);
        return;
    }
    // The first name of these is no expression.
    for (const Node& child : node.children) {
      if (&child != node.find(Kind::Name)) walk(child);
    }
  }

  void values(const std::vector<ConstantSource::Item>& items) const {
    for (const ConstantSource::Item& item : items) {
      values(item.items);
      if (item.is_string || !item.items.empty()) continue;
      Diagnostics ignored;
      if (const std::optional<Node> value = parse_expression(item.text, item.span, ignored)) walk(*value);
    }
  }

  void declare(NameKind kind, const std::string& name, const Span& place) const {
    visit_(NameRole::Declared, {kind, name}, place);
  }

 private:
  void mention(NameKind kind, const Node& name) const { visit_(NameRole::Mentioned, {kind, name.text}, name.span); }

  void constants_in(const Node& notation) const {
    if (notation.kind == Node::Kind::OneOf) mention(NameKind::Constant, notation[0]);
    for (const Node& part : notation.children) constants_in(part);
  }

  /// "set" or "set.rule".
  void mention_rules(const std::string& name, const Span& place) const {
    const size_t dot = name.find('.');
    visit_(NameRole::Mentioned, {NameKind::RuleSet, name.substr(0, dot)}, place);
    if (dot != std::string::npos) visit_(NameRole::Mentioned, {NameKind::Rule, name}, place);
  }

  void ruleset(const Node& set) const {
    for (const Node* rule : set.all(Node::Kind::Rule)) {
      const Node& name = *rule->find(Node::Kind::Name);
      if (rule->find(Node::Kind::Replace) != nullptr) {
        mention_rules(set[0].text + "." + name.text, name.span);
      } else {
        declare(NameKind::RuleSet, set[0].text, set[0].span);
        declare(NameKind::Rule, set[0].text + "." + name.text, name.span);
      }
    }
  }

  void member(const Node& whole) const {
    std::string path;
    const Node* owner = &whole;
    for (; owner->kind == Node::Kind::Member; owner = &(*owner)[0]) {
      mention(NameKind::Attribute, (*owner)[1]);
      path.insert(0, "." + (*owner)[1].text);
    }
    if (owner->kind == Node::Kind::Name) {
      visit_(NameRole::Mentioned, {NameKind::Constant, owner->text + path}, whole.span);
    } else {
      walk(*owner);
    }
  }

  const NameVisitor& visit_;
};

}  // namespace

void each_name(const Node& rules, const NameVisitor& visit) { NameWalk(visit).walk(rules); }

void each_name(const Knowledge& knowledge, const NameVisitor& visit) {
  const NameWalk walk(visit);
  for (const ConstantSource& constant : knowledge.constants) {
    walk.declare(NameKind::Constant, constant.name, constant.span);
    walk.values(constant.values);
  }
  for (const Concept& object : knowledge.network.objects)
    walk.declare(NameKind::NetworkObject, object.name.text, object.name.span);
}

}  // namespace linewise
