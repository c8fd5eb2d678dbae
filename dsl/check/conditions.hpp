#pragma once

#include "dsl/check/branches.hpp"
#include "dsl/check/expressions.hpp"

namespace linewise {

/// Compiles one branch of a rule's conditions into a clause.
class ConditionCompiler {
 public:
  ConditionCompiler(Context& context, Clause& clause);
  ConditionCompiler(const ConditionCompiler&) = delete;
  ConditionCompiler& operator=(const ConditionCompiler&) = delete;

  void add(const Condition& condition);
  /// For expressions that follow the conditions so far, and may gather elements.
  ExpressionCompiler& expressions() { return gathering_; }

 private:
  Slot new_slot(const Node& place, const std::string& name);
  Slot declare(const Node& name, const Type& type, bool must_be_used);
  Pattern pattern_for(const Node& binding, Pattern::Role role, Slot slot, const Type& type);
  static std::vector<Expression> tests_in(const Node* where, ExpressionCompiler& compiler);
  void bind(const Node& binding, bool may_gather);
  void exclude(const Node& without, Slot slot);
  void forbid_nearer(const Node& binding, const std::vector<Expression>& tests);
  std::optional<Expression> anchor_of(const Node& binding, const std::vector<Expression>& tests);
  void refuse(const Node& binding, const char* keyword, bool nearest_too);
  Pattern open_quantifier(const Node& binding, Pattern::Role role);
  void close_quantifier(Pattern pattern, const Node& condition, Pattern::Form form = Pattern::Form::Plain);
  void for_all(const Node& node);
  void optional(const Node& binding, bool missing);
  Expression gather(const Node& node);
  void define(const Node& node);

  Context& context_;
  Clause& clause_;
  std::vector<Variable> scope_;
  ExpressionCompiler plain_;
  ExpressionCompiler gathering_;
};

}  // namespace linewise
