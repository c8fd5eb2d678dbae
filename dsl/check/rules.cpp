#include "dsl/check/rules.hpp"

#include <fmt/core.h>

#include <charconv>

#include "dsl/check/actions.hpp"
#include "dsl/check/conditions.hpp"
#include "dsl/syntax/parser.hpp"

namespace linewise {
namespace {

using Kind = Node::Kind;

constexpr size_t kMostClauses = 10'000;

struct Written {
  Rule rule;
  const Node* node = nullptr;  ///< Null once it is disabled.
};

int priority_of(const Node& node, int fallback, const Context& context) {
  const Node* priority = node.find(Kind::Priority);
  if (priority == nullptr) return fallback;
  const std::string& digits = (*priority)[0].text;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), fallback).ec != std::errc()) {
    context.error((*priority)[0], "this number is out of range");
  }
  return fallback;
}

/// The rules that count, once replacements and `disable` have had their say.
class RuleList {
 public:
  RuleList(const std::vector<Node>& files, Context& context)
      : context_(context), set_names_(context.scopes, NameKind::RuleSet), rule_names_(context.scopes, NameKind::Rule) {
    each_new_rule(files, [&](const Node& set, const Node&) { set_names_.declare(set.text, set.span); });
    set_names_.settle();
    each_new_rule(files, [&](const Node& set, const Node& name) {
      rule_names_.declare(set_names_.key(set) + "." + name.text, name.span);
    });
    rule_names_.settle();
    for (const bool replacing : {false, true}) {
      for (const Node& file : files) {
        for (const Node* ruleset : file.all(Kind::Ruleset)) {
          for (const Node* rule : ruleset->all(Kind::Rule)) {
            if ((rule->find(Kind::Replace) != nullptr) == replacing) add(*ruleset, *rule, replacing);
          }
        }
      }
    }
    for (const Node& file : files) {
      for (const Node* list : file.all(Kind::Disable)) {
        for (const Node& name : list->children) disable(name);
      }
    }
  }

  std::vector<Written> rules;

 private:
  /// Visits the names of each rule that is no replacement, and of its set.
  static void each_new_rule(const std::vector<Node>& files,
                            const std::function<void(const Node&, const Node&)>& visit) {
    for (const Node& file : files) {
      for (const Node* ruleset : file.all(Kind::Ruleset)) {
        for (const Node* rule : ruleset->all(Kind::Rule)) {
          if (rule->find(Kind::Replace) == nullptr) visit((*ruleset)[0], *rule->find(Kind::Name));
        }
      }
    }
  }

  /// Of "set" or "set.rule".
  std::string key_of(const std::string& name, const Span& place) const {
    const size_t dot = std::min(name.find('.'), name.size());
    return rule_names_.key(set_names_.key(name.substr(0, dot), place) + name.substr(dot), place);
  }

  /// A replacement keeps the place, phase and priority of the rule that it replaces, unless it gives its own.
  /// Otherwise a rule set that names no phase runs after all of them.
  void add(const Node& ruleset, const Node& node, bool replacing) {
    const Node& name = *node.find(Kind::Name);
    const std::string set = set_names_.key(ruleset[0]);
    const std::string full = rule_names_.key(set + "." + name.text, name.span);
    if (!replacing) context_.warn_if_hiding(rule_names_, set + "." + name.text, name.span, "rule");
    const auto earlier = index_.find(full);
    if (replacing && earlier == index_.end()) {
      context_.error(name,
                     fmt::format("there is no rule '{}' to replace{}", full, did_you_mean(full, names_in(index_))));
    } else if (!replacing && earlier != index_.end()) {
      context_.error(name, fmt::format("rule '{}' is already written at {}; write 'replace rule' to replace it", full,
                                       context_.program.where(rules[earlier->second].rule.span)));
    }
    if (!replacing || earlier == index_.end()) {
      index_.emplace(full, rules.size());
      rules.push_back({{full.substr(set.size() + 1), set, "", static_cast<uint32_t>(context_.program.phases.size())}});
    }
    Written& written = replacing ? rules[index_[full]] : rules.back();
    Rule& rule = written.rule;
    if (const Node* phase = ruleset.find(Kind::Phase)) rule.phase = context_.phase((*phase)[0]);
    rule.priority = priority_of(node, priority_of(ruleset, rule.priority, context_), context_);
    rule.about = comment_above(context_.program.sources[name.span.file], node);
    rule.span = name.span;
    rule.written = node.span;
    written.node = &node;
  }

  void disable(const Node& name) {
    const std::string key = key_of(name.text, name.span);
    bool found = false;
    std::vector<std::string> known = names_in(index_);
    for (Written& written : rules) {
      known.push_back(written.rule.set);
      if (key != written.rule.set && key != written.rule.set + "." + written.rule.name) continue;
      written.node = nullptr;
      found = true;
    }
    if (!found)
      context_.error(name,
                     fmt::format("there is no rule or rule set '{}'{}", name.text, did_you_mean(name.text, known)));
  }

  Context& context_;
  NameTable set_names_;
  NameTable rule_names_;
  std::map<std::string, size_t> index_;
};

std::vector<Clause> clauses_of(const Node& rule, Context& context) {
  std::vector<Clause> clauses;
  for (const Branch& branch : branches_of(*rule.find(Kind::Conditions), context)) {
    Clause clause;
    clause.rule = static_cast<uint32_t>(context.program.rules.size());
    ConditionCompiler conditions(context, clause);
    for (const Condition& condition : branch) conditions.add(condition);
    clause.actions = compile_actions(*rule.find(Kind::Actions), context, conditions.expressions());
    if (!expand_choices(clause, clauses)) {
      context.error(
          *rule.find(Kind::Name),
          fmt::format("a rule can have at most {} combinations of alternatives and values to try", kMostBranches));
      return {};
    }
  }
  return clauses;
}

}  // namespace

void compile_rules(const std::vector<Node>& files, Context& context) {
  Program& program = context.program;
  RuleList list(files, context);
  for (auto& [rule, node] : list.rules) {
    if (node == nullptr) continue;
    if (program.clauses.size() > kMostClauses) {
      context.diagnostics.error(
          rule.span, fmt::format("a pack can have at most {} rules, counting each alternative", kMostClauses));
      return;
    }
    std::vector<Clause> clauses = clauses_of(*node, context);
    rule.branched = clauses.size() > 1;
    rule.lasting = node->find(Kind::Lasting) != nullptr;
    rule.oldest_first = node->find(Kind::Oldest) != nullptr;
    for (Clause& clause : clauses) {
      for (const Action& action : clause.actions) rule.lasting |= action.kind >= Action::Kind::Change;
      for (const Action& action : clause.actions) {
        if (rule.lasting && action.kind == Action::Kind::Group) {
          context.diagnostics.error(action.span,
                                    "a rule that is lasting, or changes or removes something, cannot group");
        }
      }
      program.clauses.push_back(std::move(clause));
    }
    program.rules.push_back(std::move(rule));
  }
}

}  // namespace linewise
