#include "dsl/check/branches.hpp"

#include <fmt/core.h>

#include "dsl/check/expressions.hpp"

namespace linewise {
namespace {

using Kind = Node::Kind;
using Op = Expression::Op;

std::vector<Branch> ways_through(const Node& condition, const Context& context) {
  if (condition.kind == Kind::Optional) return {{{&condition, false}}, {{&condition, true}}};
  if (condition.kind != Kind::Either) return {{{&condition}}};
  std::vector<Branch> ways;
  for (const Node& alternative : condition.children) {
    const std::vector<Branch> more = branches_of(alternative, context);
    if (ways.size() <= kMostBranches) ways.insert(ways.end(), more.begin(), more.end());
  }
  return ways;
}

}  // namespace

std::vector<Branch> branches_of(const Node& conditions, const Context& context) {
  std::vector<Branch> branches(1);
  for (const Node& condition : conditions.children) {
    const std::vector<Branch> ways = ways_through(condition, context);
    if (branches.size() * ways.size() > kMostBranches) {
      context.error(condition, fmt::format("a rule can have at most {} combinations of alternatives", kMostBranches));
      return {};
    }
    std::vector<Branch> longer;
    for (Branch& head : branches) {
      if (ways.empty()) return {};
      longer.insert(longer.end(), ways.size() - 1, head);
      longer.push_back(std::move(head));
    }
    for (size_t i = 0; i < longer.size(); ++i) {
      const Branch& tail = ways[i % ways.size()];
      longer[i].insert(longer[i].end(), tail.begin(), tail.end());
    }
    branches = std::move(longer);
  }
  return branches;
}

bool expand_choices(const Clause& clause, std::vector<Clause>& clauses) {
  const Expression* open = nullptr;
  Clause::each_expression(clause, [&](const Expression& root) {
    walk(root, [&](const Expression& part) { open = open == nullptr && part.op == Op::Choice ? &part : open; });
  });
  if (open == nullptr) {
    clauses.push_back(clause);
    return clauses.size() <= kMostBranches;
  }
  for (const Expression& value : open->operands) {
    Clause copy = clause;
    Clause::each_expression(copy, [&](Expression& root) {
      walk(root, [&](Expression& part) {
        if (part.op == Op::Choice && part.value == open->value) part = aliased(value, part.alias, part.use);
      });
    });
    if (!expand_choices(copy, clauses)) return false;
  }
  return true;
}

}  // namespace linewise
