// The engine knows four roles for an element: bound, present, absent and collected. `not`, `all`, `nearest` and
// `optional` are all written here in terms of those.
#include "dsl/check/conditions.hpp"

#include <fmt/core.h>

#include "dsl/plan/planner.hpp"

namespace linewise {
namespace {

using Kind = Node::Kind;
using Op = Expression::Op;
using Role = Pattern::Role;

void add_conjuncts(Expression test, std::vector<Expression>& tests) {
  if (test.op != Op::And) {
    tests.push_back(std::move(test));
    return;
  }
  for (Expression& operand : test.operands) {
    if (test.alias != Expression::Alias::None && operand.alias == Expression::Alias::None)
      operand = aliased(std::move(operand), Expression::Alias::PartOfFunction, test.use);
    add_conjuncts(std::move(operand), tests);
  }
}

Expression condition_of(Op op, Span span, std::vector<Expression> operands) {
  return make_expression(op, types::boolean(), span, std::move(operands));
}

}  // namespace

ConditionCompiler::ConditionCompiler(Context& context, Clause& clause)
    : context_(context),
      clause_(clause),
      plain_(context, scope_),
      gathering_(context, scope_, [this](const Node& node) { return gather(node); }) {}

void ConditionCompiler::add(const Condition& condition) {
  const Node& node = *condition.node;
  if (clause_.variables.size() > kMostVariables) return;
  switch (node.kind) {
    case Kind::Binding: bind(node, node.find(Kind::Nearest) == nullptr); break;
    case Kind::No:
    case Kind::Exists:
      refuse(node[0], node.kind == Kind::No ? "no" : "exists", true);
      close_quantifier(open_quantifier(node[0], node.kind == Kind::No ? Role::Absent : Role::Present), node);
      break;
    case Kind::All: for_all(node); break;
    case Kind::Optional: optional(node[0], condition.missing); break;
    case Kind::Let:
    case Kind::Each: define(node); break;
    default: add_conjuncts(gathering_.require(node, types::boolean(), "each line under 'when'"), clause_.tests);
  }
}

Slot ConditionCompiler::new_slot(const Node& place, const std::string& name) {
  if (clause_.variables.size() == kMostVariables) {
    context_.error(place, fmt::format("a rule can have at most {} variables", kMostVariables));
  }
  clause_.variables.push_back(name);
  return static_cast<Slot>(clause_.variables.size() - 1);
}

Slot ConditionCompiler::declare(const Node& name, const Type& type, bool must_be_used) {
  if (std::any_of(scope_.begin(), scope_.end(), [&](const Variable& v) { return v.name == name.text; })) {
    context_.error(name, fmt::format("'{}' is already a variable of this rule", name.text));
  }
  if (must_be_used && !name.text.starts_with('_')) context_.variables.emplace(&name, false);
  scope_.push_back({name.text, make_variable(new_slot(name, name.text), type, name.span), &name});
  return scope_.back().value.index;
}

// Its element differs from every one bound so far.
Pattern ConditionCompiler::pattern_for(const Node& binding, Role role, Slot slot, const Type& type) {
  const size_t written = binding.find(Kind::Modes)->all(Kind::Choice).size();
  if (written == 0) context_.error(*binding.find(Kind::Modes), "name at least one mode that the element has");
  Pattern pattern{role, slot, type.modes, {}, {}, binding[0].span};
  pattern.modes.resize(written);
  pattern.written = {binding.span.file, binding.span.begin, binding.find(Kind::Modes)->span.end};
  for (Pattern& other : clause_.patterns) {
    if (other.role != Role::Bound) continue;
    pattern.differs_from.push_back(other.slot);
    other.differs_from.push_back(slot);
  }
  return pattern;
}

std::vector<Expression> ConditionCompiler::tests_in(const Node* where, ExpressionCompiler& compiler) {
  std::vector<Expression> tests;
  for (size_t i = 0; where != nullptr && i < where->children.size(); ++i) {
    add_conjuncts(compiler.require((*where)[i], types::boolean(), "what stands here"), tests);
  }
  return tests;
}

void ConditionCompiler::bind(const Node& binding, bool may_gather) {
  const Type type = context_.element_type(*binding.find(Kind::Modes));
  const Slot slot = declare(binding[0], type, true);
  clause_.patterns.push_back(pattern_for(binding, Role::Bound, slot, type));
  const std::vector<Expression> tests = tests_in(binding.find(Kind::Where), may_gather ? gathering_ : plain_);
  clause_.tests.insert(clause_.tests.end(), tests.begin(), tests.end());
  for (const Node* without : binding.find(Kind::Modes)->all(Kind::Without)) exclude(*without, slot);
  if (binding.find(Kind::Nearest) != nullptr) {
    forbid_nearer(binding, tests);
  } else if (const Node* to = binding.find(Kind::To)) {
    context_.error(*to, "'to' goes with 'nearest'");
  }
}

// `not mode`: there is no element of that mode that is this very one.
void ConditionCompiler::exclude(const Node& without, Slot slot) {
  const ModeChoice modes = context_.modes_named(without[0]);
  if (modes.empty()) return;
  const Span span = without.span;
  const Slot same = new_slot(without, "");
  const Expression test = condition_of(
      Op::Equal, span, {make_variable(same, types::element(), span), make_variable(slot, types::element(), span)});
  clause_.patterns.push_back({Role::Absent, same, {modes}, {}, {test}, span, {}, 0, span, Pattern::Form::Without});
}

// `nearest`: there is no other element that passes the same tests and is nearer.
void ConditionCompiler::forbid_nearer(const Node& binding, const std::vector<Expression>& tests) {
  refuse(binding, "nearest", false);
  const Expression chosen = scope_.back().value;
  const auto anchor = anchor_of(binding, tests);
  const auto& builtins = context_.builtins.all();
  const auto measure =
      std::find_if(builtins.begin(), builtins.end(), [](auto& b) { return b.reach == Reach::Distance; });
  if (!anchor || measure == builtins.end()) return;

  const Expression other = make_variable(new_slot(binding, ""), chosen.type, chosen.span);
  Pattern rival = pattern_for(binding, Role::Absent, other.index, chosen.type);
  rival.form = Pattern::Form::Nearest;
  scope_.back().value = other;
  rival.tests = tests_in(binding.find(Kind::Where), plain_);
  scope_.back().value = chosen;

  const auto distance_of = [&](const Expression& element) {
    Expression call = make_expression(Op::Call, types::length(), binding.span, {element, *anchor});
    call.builtin = &*measure;
    return call;
  };
  // The first test is implied by the second, but bounds the search for a rival.
  rival.tests.insert(
      rival.tests.begin(),
      {condition_of(Op::LessOrEqual, binding.span, {distance_of(other), distance_of(chosen)}),
       condition_of(Op::Nearer, binding.span, {distance_of(other), distance_of(chosen), other, chosen})});
  clause_.patterns.push_back(std::move(rival));
}

// What follows `to`; or else the first other element that the tests name.
std::optional<Expression> ConditionCompiler::anchor_of(const Node& binding, const std::vector<Expression>& tests) {
  if (const Node* to = binding.find(Kind::To)) {
    const std::vector<Variable> outer(scope_.begin(), scope_.end() - 1);
    return ExpressionCompiler(context_, outer).require((*to)[0], types::shape(), "what follows 'to'");
  }
  std::optional<Expression> anchor;
  bool faulty = false;
  for (const Expression& test : tests) {
    walk(test, [&](const Expression& part) {
      faulty |= part.type.is(Type::Kind::Invalid);
      const bool element = part.op == Op::Variable && part.type.is(Type::Kind::Element);
      if (!anchor && element && part.index != scope_.back().value.index) anchor = part;
    });
  }
  if (!anchor && !faulty)
    context_.error(*binding.find(Kind::Nearest), "nearest to what? Add 'to' and a shape after the modes");
  return anchor;
}

void ConditionCompiler::refuse(const Node& binding, const char* keyword, bool nearest_too) {
  for (const Node* without : binding.find(Kind::Modes)->all(Kind::Without)) {
    context_.error(
        *without,
        fmt::format("'not' before a mode cannot be combined with '{}'; let a rule mark such elements first", keyword));
  }
  for (const Node* stray : {binding.find(Kind::Nearest), binding.find(Kind::To)}) {
    if (stray != nullptr && nearest_too)
      context_.error(*stray, fmt::format("'nearest' cannot be combined with '{}'", keyword));
  }
}

// Its variable stays in scope until the pattern is closed.
Pattern ConditionCompiler::open_quantifier(const Node& binding, Role role) {
  const Type type = context_.element_type(*binding.find(Kind::Modes));
  Pattern pattern = pattern_for(binding, role, declare(binding[0], type, false), type);
  pattern.tests = tests_in(binding.find(Kind::Where), plain_);
  return pattern;
}

void ConditionCompiler::close_quantifier(Pattern pattern, const Node& condition, Pattern::Form form) {
  pattern.written = condition.span;
  pattern.form = form;
  scope_.pop_back();
  clause_.patterns.push_back(std::move(pattern));
}

// `all`: there is none that fails.
void ConditionCompiler::for_all(const Node& node) {
  refuse(node[0], "all", true);
  Pattern pattern = open_quantifier(node[0], Role::Absent);
  std::vector<Expression> demands = tests_in(&node[1], plain_);
  while (demands.size() > 1) {
    demands.push_back(condition_of(Op::And, node[1].span, {std::move(demands[0]), std::move(demands[1])}));
    demands.erase(demands.begin(), demands.begin() + 2);
  }
  pattern.tests.push_back(condition_of(Op::Not, node[1].span, std::move(demands)));
  close_quantifier(std::move(pattern), node, Pattern::Form::All);
}

void ConditionCompiler::optional(const Node& binding, bool missing) {
  refuse(binding, "optional", false);
  if (!missing) {
    bind(binding, false);
    return;
  }
  Pattern pattern = open_quantifier(binding, Role::Absent);
  Variable none = scope_.back();
  none.value = make_literal({}, none.value.type, none.value.span);
  close_quantifier(std::move(pattern), binding, Pattern::Form::Optional);
  scope_.push_back(std::move(none));
}

Expression ConditionCompiler::gather(const Node& node) {
  const Node& binding = node.children.back();
  refuse(binding, "for", true);
  Pattern pattern = open_quantifier(binding, Role::Collect);
  pattern.yield = node.children.size() > 1 ? plain_.compile(node[0]) : scope_.back().value;
  pattern.result = new_slot(node, "");
  Expression list;
  if (!pattern.yield.type.is(Type::Kind::Invalid))
    list = make_variable(pattern.result, types::list(pattern.yield.type), node.span);
  close_quantifier(std::move(pattern), node);
  return list;
}

void ConditionCompiler::define(const Node& node) {
  Expression value = gathering_.compile(node[1]);
  Type type = value.type;
  const bool each = node.kind == Kind::Each;
  if (each && !type.is(Type::Kind::List) && !type.is(Type::Kind::Invalid)) {
    context_.error(node[1], "'each' needs a list, not " + type.describe());
  }
  if (each) type = type.is(Type::Kind::List) ? value.type.items.front() : Type{};
  clause_.definitions.push_back({declare(node[0], type, true), std::move(value), each, node.span});
}

}  // namespace linewise
