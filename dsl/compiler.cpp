#include "dsl/compiler.hpp"

#include "dsl/check/constants.hpp"
#include "dsl/check/declarations.hpp"
#include "dsl/check/expressions.hpp"
#include "dsl/check/rules.hpp"
#include "dsl/plan/planner.hpp"
#include "dsl/syntax/parser.hpp"
#include "primitives/support/error.hpp"

namespace linewise {

uint32_t Compiler::add_source(SourceFile source) {
  program_.sources.push_back(std::move(source));
  return static_cast<uint32_t>(program_.sources.size() - 1);
}

std::vector<Node> Compiler::add_rules(SourceFile source) {
  const uint32_t file = add_source(std::move(source));
  std::vector<Node> used;
  if (auto tree = parse_rules(program_.sources[file].text, file, diagnostics_)) {
    for (const Node* use : tree->all(Node::Kind::Use))
      used.insert(used.end(), use->children.begin(), use->children.end());
    files_.push_back(std::move(*tree));
  }
  return used;
}

void Compiler::stop_on_errors() const {
  if (diagnostics_.any()) throw Error(diagnostics_.render(program_.sources));
}

Program Compiler::finish() && {
  // With a file missing, every name that it declares would be reported too.
  stop_on_errors();
  Context context{program_, diagnostics_, builtins_};
  declare_modes(files_, context);
  declare_phases(files_, context);
  declare_functions(files_, context);
  compile_constants(constants_, context);
  const std::vector<Variable> no_variables;
  for (auto& [name, function] : context.functions) {
    ExpressionCompiler(context, no_variables).resolve(name, function, *function.body);
  }
  compile_rules(files_, context);
  stop_on_errors();
  for (Clause& clause : program_.clauses) plan_clause(clause);
  return std::move(program_);
}

Program compile_text(std::string text, const BuiltinTable& builtins) {
  Compiler compiler(builtins);
  for (const Node& name : compiler.add_rules({"<text>", std::move(text)})) {
    compiler.diagnostics().error(name.span, "'use' works only in a pack");
  }
  return std::move(compiler).finish();
}

}  // namespace linewise
