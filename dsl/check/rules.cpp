#include "dsl/check/rules.hpp"

#include <fmt/core.h>

#include <charconv>

#include "dsl/check/actions.hpp"
#include "dsl/check/conditions.hpp"
#include "dsl/syntax/parser.hpp"

namespace linewise {
namespace {

using Kind = Node::Kind;

int priority_of(const Node& node, int fallback, const Context& context) {
  const Node* priority = node.find(Kind::Priority);
  if (priority == nullptr) return fallback;
  const std::string& digits = (*priority)[0].text;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), fallback).ec != std::errc()) {
    context.error((*priority)[0], "this number is out of range");
  }
  return fallback;
}

/// A rule set that names no phase runs after all of them.
uint32_t phase_of(const Node& ruleset, const Context& context) {
  const std::vector<std::string>& phases = context.program.phases;
  const Node* phase = ruleset.find(Kind::Phase);
  if (phase == nullptr) return static_cast<uint32_t>(phases.size());
  const Node& name = (*phase)[0];
  const auto found = std::find(phases.begin(), phases.end(), name.text);
  if (found == phases.end()) {
    const std::string advice = did_you_mean(name.text, phases);
    context.error(
        name, fmt::format("unknown phase '{}'{}", name.text, advice.empty() ? "; put it in a 'phases' list" : advice));
  }
  return static_cast<uint32_t>(found - phases.begin());
}

void add_clauses(const Node& rule, Context& context) {
  for (const auto& branch : branches_of(*rule.find(Kind::Conditions), context)) {
    Clause clause;
    clause.rule = static_cast<uint32_t>(context.program.rules.size() - 1);
    const std::vector<Variable> scope = compile_conditions(branch, context, clause);
    for (const Node& action : rule.find(Kind::Actions)->children) {
      clause.actions.push_back(compile_action(action, context, scope));
    }
    context.program.clauses.push_back(std::move(clause));
  }
}

}  // namespace

void compile_rules(const std::vector<Node>& files, Context& context) {
  Program& program = context.program;
  std::map<std::string, Span> places;
  for (const Node& file : files) {
    for (const Node* ruleset : file.all(Kind::Ruleset)) {
      const uint32_t phase = phase_of(*ruleset, context);
      const int priority = priority_of(*ruleset, 0, context);
      for (const Node* rule : ruleset->all(Kind::Rule)) {
        const Node& name = (*rule)[0];
        program.rules.push_back({name.text, (*ruleset)[0].text, comment_above(program.sources[name.span.file], *rule),
                                 phase, priority_of(*rule, priority, context), name.span});
        const std::string full = program.rule_name(static_cast<uint32_t>(program.rules.size() - 1));
        if (const auto [earlier, fresh] = places.try_emplace(full, name.span); !fresh) {
          context.error(name, fmt::format("rule '{}' is already written at {}", full, program.where(earlier->second)));
        }
        add_clauses(*rule, context);
      }
    }
  }
}

}  // namespace linewise
