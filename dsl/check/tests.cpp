#include "dsl/check/tests.hpp"

#include <fmt/core.h>

#include "dsl/check/actions.hpp"
#include "dsl/check/conditions.hpp"

namespace linewise {
namespace {

class GivenCompiler {
 public:
  explicit GivenCompiler(Context& context) : context_(context), expressions_(context, scope_) {}

  Given compile(const Node& node) {
    Given given;
    given.span = node.span;
    switch (node.kind) {
      case Node::Kind::Image:
        given.kind = Given::Kind::Image;
        given.values.push_back(expressions_.compile(node[0]));
        break;
      case Node::Kind::Draw:
      case Node::Kind::Fill: trace(node, given); break;
      case Node::Kind::Write:
        given.kind = Given::Kind::Write;
        given.values = {expressions_.require(node[0], types::text(), "what is written"),
                        expressions_.require(node[1][0], types::point(), "what follows 'at'"),
                        option(node, Node::Kind::Size, types::length(), Unit::Letter, "what follows 'height'"),
                        option(node, Node::Kind::Facing, types::angle(), Unit::Fixed, "what follows 'facing'")};
        break;
      case Node::Kind::Let: let(node, given); break;
      default: post(node, given);
    }
    return given;
  }

  size_t variables() const { return scope_.size(); }

 private:
  /// Left out, it is one of the unit, or zero if that is Fixed.
  Expression option(const Node& node, Node::Kind kind, const Type& type, Unit unit, const char* role) {
    if (const Node* written = node.find(kind)) return expressions_.require((*written)[0], type, role);
    Expression fallback = make_literal(unit == Unit::Fixed ? 0.0 : 1.0, type, node.span);
    fallback.unit = unit;
    return fallback;
  }

  void trace(const Node& node, Given& given) {
    const bool alone = node[0].children.size() == 1;
    for (const Node& item : node[0].children) {
      given.values.push_back(expressions_.require(item, alone ? types::shape() : types::point(),
                                                  alone ? "what is drawn" : "each side of 'to'"));
    }
    given.kind = node.kind == Node::Kind::Draw ? Given::Kind::Draw : Given::Kind::Fill;
    if (given.kind == Given::Kind::Draw)
      given.values.push_back(option(node, Node::Kind::Size, types::length(), Unit::Pen, "what follows 'width'"));
    if (const Node* dashes = node.find(Node::Kind::Dashes))
      given.dashes = expressions_.require((*dashes)[0], types::list(types::length()), "what follows 'dashed'");
    if (const Node* shade = node.find(Node::Kind::Shade)) {
      const Type wanted = expressions_.compile((*shade)[0]).type.is(Type::Kind::Text) ? types::text() : types::number();
      given.shade = expressions_.require((*shade)[0], wanted, "what follows 'shade'");
    }
  }

  void post(const Node& node, Given& given) {
    given.kind = Given::Kind::Post;
    given.action = compile_actions({Node::Kind::Actions, node.span, {}, {node}}, context_, expressions_).front();
    if (const Node* claims = node.find(Node::Kind::Claims)) context_.error(*claims, "what is given cannot claim");
  }

  void let(const Node& node, Given& given) {
    Type type;
    if (node[1].kind == Node::Kind::Make) {
      post(node[1], given);
      type = types::element({{given.action.mode}});
    } else {
      type = given.values.emplace_back(expressions_.compile(node[1])).type;
    }
    const std::string& name = node[0].text;
    if (std::any_of(scope_.begin(), scope_.end(), [&](const Variable& v) { return v.name == name; }))
      context_.error(node[0], fmt::format("'{}' is already a variable of this test", name));
    given.slot = static_cast<Slot>(scope_.size());
    scope_.push_back({name, make_variable(given.slot, type, node[0].span)});
  }

  Context& context_;
  std::vector<Variable> scope_;
  ExpressionCompiler expressions_;
};

}  // namespace

void compile_test(const Node& node, Context& context) {
  RuleTest test{node[0].text, node[0].span};
  if (const Node* givens = node.find(Node::Kind::Givens)) {
    GivenCompiler compiler(context);
    for (const Node& given : givens->children) test.givens.push_back(compiler.compile(given));
    test.variables = compiler.variables();
  }
  // That an element is there is all that a test need ask, so its variables get no warning for being unused.
  const auto of_rules = std::exchange(context.variables, {});
  for (const Branch& branch : branches_of(*node.find(Node::Kind::Conditions), context)) {
    Clause clause{kNoId};
    ConditionCompiler conditions(context, clause);
    for (const Condition& condition : branch) conditions.add(condition);
    if (!expand_choices(clause, test.expected)) {
      context.error(node[0], fmt::format("a test can have at most {} combinations of alternatives", kMostBranches));
      break;
    }
  }
  context.variables = of_rules;
  context.program.tests.push_back(std::move(test));
}

}  // namespace linewise
