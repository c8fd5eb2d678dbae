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
  for (Expression& operand : test.operands) add_conjuncts(std::move(operand), tests);
}

class ConditionCompiler {
 public:
  ConditionCompiler(Context& context, Clause& clause)
      : context_(context), clause_(clause), expressions_(context, scope_) {}

  void add(const Node& node) {
    switch (node.kind) {
      case Kind::Binding: bind(node); break;
      case Kind::No: quantify(node[0], Role::Absent); break;
      case Kind::Exists: quantify(node[0], Role::Present); break;
      case Kind::Let:
      case Kind::Each: define(node); break;
      default: add_conjuncts(expressions_.require(node, types::boolean(), "each line under 'when'"), clause_.tests);
    }
  }

  std::vector<Variable> scope() && { return std::move(scope_); }

 private:
  Slot new_slot(const Node& place, const std::string& name) {
    if (clause_.variables.size() == kMostVariables) {
      context_.error(place, fmt::format("a rule can have at most {} variables", kMostVariables));
    }
    clause_.variables.push_back(name);
    return static_cast<Slot>(clause_.variables.size() - 1);
  }

  Slot declare(const Node& name, Type type) {
    if (std::any_of(scope_.begin(), scope_.end(), [&](const Variable& v) { return v.name == name.text; })) {
      context_.error(name, fmt::format("'{}' is already a variable of this rule", name.text));
    }
    scope_.push_back({name.text, new_slot(name, name.text), std::move(type)});
    return scope_.back().slot;
  }

  /// A pattern whose element differs from every one bound so far.
  Pattern pattern_for(const Node& binding, Role role, Slot slot, const Type& type) {
    const size_t written = binding.find(Kind::Modes)->all(Kind::Choice).size();
    if (written == 0) context_.error(*binding.find(Kind::Modes), "name at least one mode that the element has");
    Pattern pattern{role, slot, type.modes, {}, {}, binding.span};
    pattern.modes.resize(written);
    for (Pattern& other : clause_.patterns) {
      if (other.role != Role::Bound) continue;
      pattern.differs_from.push_back(other.slot);
      other.differs_from.push_back(slot);
    }
    return pattern;
  }

  std::vector<Expression> where(const Node& binding) {
    std::vector<Expression> tests;
    if (const Node* list = binding.find(Kind::Where)) {
      for (const Node& test : list->children) {
        add_conjuncts(expressions_.require(test, types::boolean(), "what follows 'where'"), tests);
      }
    }
    return tests;
  }

  void bind(const Node& binding) {
    const Type type = context_.element_type(*binding.find(Kind::Modes));
    const Slot slot = declare(binding[0], type);
    clause_.patterns.push_back(pattern_for(binding, Role::Bound, slot, type));
    const std::vector<Expression> tests = where(binding);
    clause_.tests.insert(clause_.tests.end(), tests.begin(), tests.end());
    for (const Node* without : binding.find(Kind::Modes)->all(Kind::Without)) exclude(*without, slot);
    if (binding.find(Kind::Nearest) != nullptr) {
      forbid_nearer(binding, tests);
    } else if (const Node* to = binding.find(Kind::To)) {
      context_.error(*to, "'to' goes with 'nearest'");
    }
  }

  /// `not mode`: there is no element of that mode that is this very one.
  void exclude(const Node& without, Slot slot) {
    const auto mode = context_.mode(without[0]);
    if (!mode) return;
    const Span span = without.span;
    const Slot same = new_slot(without, "");
    const Expression test =
        make_expression(Op::Equal, types::boolean(), span,
                        {make_variable(same, types::element(), span), make_variable(slot, types::element(), span)});
    clause_.patterns.push_back({Role::Absent, same, {{*mode}}, {}, {test}, span});
  }

  /// `nearest`: there is no other element that passes the same tests and is nearer.
  void forbid_nearer(const Node& binding, const std::vector<Expression>& tests) {
    refuse_exclusions(binding, "nearest");
    const Variable chosen = scope_.back();
    const auto anchor = anchor_of(binding, tests);
    const auto& builtins = context_.builtins.all();
    const auto measure =
        std::find_if(builtins.begin(), builtins.end(), [](auto& b) { return b.reach == Reach::Distance; });
    if (!anchor || measure == builtins.end()) return;

    const Slot slot = new_slot(binding, "");
    Pattern rival = pattern_for(binding, Role::Absent, slot, chosen.type);
    scope_.back().slot = slot;
    rival.tests = where(binding);
    scope_.back().slot = chosen.slot;

    const auto element = [&](Slot which) { return make_variable(which, chosen.type, binding.span); };
    const auto distance_of = [&](Slot which) {
      Expression call = make_expression(Op::Call, types::length(), binding.span, {element(which), *anchor});
      call.builtin = &*measure;
      return call;
    };
    // The first test is implied by the second, but bounds the search for a rival.
    rival.tests.insert(
        rival.tests.begin(),
        {make_expression(Op::LessOrEqual, types::boolean(), binding.span,
                         {distance_of(slot), distance_of(chosen.slot)}),
         make_expression(Op::Nearer, types::boolean(), binding.span,
                         {distance_of(slot), distance_of(chosen.slot), element(slot), element(chosen.slot)})});
    clause_.patterns.push_back(std::move(rival));
  }

  /// What follows `to`; or else the first other element that the tests name.
  std::optional<Expression> anchor_of(const Node& binding, const std::vector<Expression>& tests) {
    if (const Node* to = binding.find(Kind::To)) {
      const std::vector<Variable> outer(scope_.begin(), scope_.end() - 1);
      return ExpressionCompiler(context_, outer).require((*to)[0], types::shape(), "what follows 'to'");
    }
    for (const Expression& test : tests) {
      if (test.type.is(Type::Kind::Invalid)) return std::nullopt;
      if (const Expression* found = first_element(test, scope_.back().slot)) return *found;
    }
    context_.error(*binding.find(Kind::Nearest), "nearest to what? Add 'to' and a shape after the modes");
    return std::nullopt;
  }

  static const Expression* first_element(const Expression& expression, Slot except) {
    if (expression.op == Op::Variable && expression.index != except && expression.type.is(Type::Kind::Element))
      return &expression;
    for (const Expression& operand : expression.operands) {
      if (const Expression* found = first_element(operand, except)) return found;
    }
    return nullptr;
  }

  void refuse_exclusions(const Node& binding, const char* keyword) {
    for (const Node* without : binding.find(Kind::Modes)->all(Kind::Without)) {
      context_.error(*without, fmt::format("'not' before a mode cannot be combined with '{}'", keyword));
    }
  }

  void quantify(const Node& binding, Role role) {
    const char* const keyword = role == Role::Absent ? "no" : "exists";
    refuse_exclusions(binding, keyword);
    for (const Node* stray : {binding.find(Kind::Nearest), binding.find(Kind::To)}) {
      if (stray != nullptr) context_.error(*stray, fmt::format("'nearest' cannot be combined with '{}'", keyword));
    }
    const Type type = context_.element_type(*binding.find(Kind::Modes));
    Pattern pattern = pattern_for(binding, role, declare(binding[0], type), type);
    pattern.tests = where(binding);
    scope_.pop_back();
    clause_.patterns.push_back(std::move(pattern));
  }

  void define(const Node& node) {
    Expression value = expressions_.compile(node[1]);
    Type type = value.type;
    const bool each = node.kind == Kind::Each;
    if (each && !type.is(Type::Kind::List) && !type.is(Type::Kind::Invalid)) {
      context_.error(node[1], "'each' needs a list, not " + type.describe());
    }
    if (each) type = type.is(Type::Kind::List) ? value.type.items.front() : Type{};
    clause_.definitions.push_back({declare(node[0], type), std::move(value), each});
  }

  Context& context_;
  Clause& clause_;
  std::vector<Variable> scope_;
  ExpressionCompiler expressions_;
};

}  // namespace

std::vector<std::vector<const Node*>> branches_of(const Node& conditions, const Context& context) {
  constexpr size_t kMostBranches = 64;
  std::vector<std::vector<const Node*>> branches(1);
  for (const Node& condition : conditions.children) {
    if (condition.kind != Kind::Either) {
      for (auto& branch : branches) branch.push_back(&condition);
      continue;
    }
    std::vector<std::vector<const Node*>> longer;
    for (const Node& alternative : condition.children) {
      for (const auto& tail : branches_of(alternative, context)) {
        for (const auto& head : branches) {
          longer.push_back(head);
          longer.back().insert(longer.back().end(), tail.begin(), tail.end());
        }
      }
      if (longer.size() > kMostBranches) {
        context.error(condition, fmt::format("a rule can have at most {} combinations of alternatives", kMostBranches));
        return {};
      }
    }
    branches = std::move(longer);
  }
  return branches;
}

std::vector<Variable> compile_conditions(const std::vector<const Node*>& conditions, Context& context, Clause& clause) {
  ConditionCompiler compiler(context, clause);
  for (const Node* condition : conditions) {
    if (clause.variables.size() <= kMostVariables) compiler.add(*condition);
  }
  return std::move(compiler).scope();
}

}  // namespace linewise
