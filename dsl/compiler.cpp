#include "dsl/compiler.hpp"

#include "dsl/check/constants.hpp"
#include "dsl/check/declarations.hpp"
#include "dsl/check/expressions.hpp"
#include "dsl/check/notations.hpp"
#include "dsl/check/rules.hpp"
#include "dsl/check/searches.hpp"
#include "dsl/check/tests.hpp"
#include "dsl/check/warnings.hpp"
#include "dsl/plan/cells.hpp"
#include "dsl/plan/planner.hpp"
#include "dsl/plan/symmetry.hpp"
#include "dsl/syntax/parser.hpp"

namespace linewise {

uint32_t Compiler::add_source(SourceFile source) {
  program_.sources.push_back(std::move(source));
  return static_cast<uint32_t>(program_.sources.size() - 1);
}

std::vector<Node> Compiler::add_rules(uint32_t file) {
  std::vector<Node> used;
  auto tree = parse_rules(program_.sources[file].text, file, diagnostics_);
  if (!tree) {
    give_up();
    return used;
  }
  for (const Node& item : tree->children) {
    if (item.kind != Node::Kind::Test && program_.sources[file].name.ends_with(".tests"))
      diagnostics_.error(item.span, "a .tests file holds only tests; put this in a .rules file");
  }
  for (const Node* use : tree->all(Node::Kind::Use))
    used.insert(used.end(), use->children.begin(), use->children.end());
  files_.push_back(std::move(*tree));
  return used;
}

void Compiler::move_last(uint32_t file) {
  std::stable_partition(files_.begin(), files_.end(), [&](const Node& tree) { return tree.span.file != file; });
}

void Compiler::add_query(uint32_t file) {
  std::optional<Node> conditions = parse_conditions(program_.sources[file].text, file, diagnostics_);
  if (conditions)
    query_ = Node{Node::Kind::Test, conditions->span, {}, {{Node::Kind::Text, conditions->span}, *conditions}};
}

void Compiler::stop_on_errors() {
  if (!diagnostics_.any()) return;
  diagnostics_.relocate(program_.sources);
  const std::string text = diagnostics_.render(program_.sources);
  throw CompileError(text, diagnostics_.errors(), std::move(program_));
}

Program Compiler::finish() && {
  for (const auto& [file, library] : warned_) program_.own_files.push_back(file);
  const Searches searches(files_);
  // A program that is compiled again has that text already.
  const bool queued = std::any_of(program_.sources.begin(), program_.sources.end(),
                                  [](auto& s) { return s.name == Searches::kSource; });
  if (!queued && !searches.empty()) add_rules(add_source(searches.queue()));
  for (const Node& file : files_) note_order(file.span.file);
  if (!complete_) stop_on_errors();
  Context context{program_, diagnostics_, builtins_};
  declare_notations(files_, context);
  declare_modes(files_, context);
  searches.check_targets(context);
  declare_phases(files_, context);
  declare_functions(files_, context);
  compile_constants(constants_, context);
  finish_notations(context);
  const std::vector<Variable> no_variables;
  for (auto& [name, function] : context.functions)
    ExpressionCompiler(context, no_variables).resolve(name, function, *function.body);
  compile_rules(files_, context);
  for (const Node& file : files_) {
    if (!keep_tests_ || !warned_.contains(file.span.file)) continue;
    for (const Node* test : file.all(Node::Kind::Test)) compile_test(*test, context);
  }
  if (query_) compile_test(*query_, context);
  stop_on_errors();
  separate_cells(program_, diagnostics_);
  stop_on_errors();
  for (Clause& clause : program_.clauses) {
    break_symmetries(clause);
    plan_clause(clause);
  }
  for (RuleTest& test : program_.tests) std::for_each(test.expected.begin(), test.expected.end(), plan_clause);
  add_warnings(context, constants_, warned_);
  searches.check_answers(context);
  if (last_check_) last_check_(program_, diagnostics_);
  stop_on_errors();
  diagnostics_.relocate(program_.sources);
  program_.warnings = diagnostics_.render_warnings(program_.sources);
  program_.remarks = diagnostics_.warnings();
  return std::move(program_);
}

Program compile_text(std::string text, const BuiltinTable& builtins) {
  Compiler compiler(builtins);
  const uint32_t file = compiler.add_source({"<text>", std::move(text)});
  compiler.warn_about(file, false);
  for (const Node& name : compiler.add_rules(file)) {
    compiler.diagnostics().error(name.span, "'use' works only in a pack");
    compiler.give_up();
  }
  return std::move(compiler).finish();
}

}  // namespace linewise
