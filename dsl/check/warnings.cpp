#include "dsl/check/warnings.hpp"

#include <fmt/core.h>

#include <set>

#include "dsl/plan/lookups.hpp"
#include "dsl/plan/symmetry.hpp"
#include "engine/board/vector_modes.hpp"

namespace linewise {
namespace {

class Warner {
 public:
  Warner(const Context& context, const std::map<uint32_t, bool>& files)
      : context_(context), program_(context.program), files_(files) {
    for (const Clause& clause : program_.clauses) {
      for (const Action& action : clause.actions) {
        if (action.kind > Action::Kind::Group) continue;
        given_.insert(action.mode);
        if (action.kind != Action::Kind::Make || fires_often(clause)) plural_.insert(action.mode);
        if (action.kind != Action::Kind::Make || action.geometry) on_sheet_.insert(action.mode);
      }
    }
  }

  void modes() const {
    for (ModeId id = kVectorModeCount; id < program_.modes.size(); ++id) {
      const Mode& mode = program_.modes[id];
      if (mode.is_cell) continue;
      if (!mode.input && !given_.contains(id) && !in_library(mode.span)) {
        warn(mode.span,
             fmt::format("no rule gives the mode '{}'; if it comes with --facts, declare it with 'input'", mode.name));
      } else if (!mode.object && !in_library(mode.span) && !program_.reads(id) && !is_parameter(id)) {
        warn(mode.span,
             fmt::format("no rule reads the mode '{}'; if it is a result, declare it with 'object'", mode.name));
      }
    }
  }

  void names(const std::vector<ConstantSource>& constants) const {
    for (const auto& [name, used] : context_.variables) {
      if (!used)
        warn(name->span, fmt::format("'{}' is never used; if that is meant, call it '_{}'", name->text, name->text));
    }
    for (const auto& [key, notation] : context_.notations) {
      for (const auto& [part, name] : notation.unused) {
        if (in_library(name->span)) continue;
        std::vector<std::string> used = names_in(notation.parts);
        std::erase_if(used, [&unused = notation.unused](const std::string& own) { return unused.contains(own); });
        warn(name->span, fmt::format("nothing refers to the part '{}'{}", part, did_you_mean(part, used)));
      }
    }
    const std::vector<std::string> known = names_in(context_.constants);
    for (const ConstantSource& constant : constants) {
      const std::string key = context_.constant_names.key(constant.name, constant.span);
      if (constant.derived || context_.constants.at(key).used || in_library(constant.span) ||
          !files_.contains(constant.span.file))
        continue;
      std::vector<std::string> used = known;
      std::erase_if(used, [&](const std::string& name) { return !context_.constants.at(name).used; });
      warn(constant.span,
           fmt::format("nothing uses the constant '{}'{}", constant.name, did_you_mean(constant.name, used)));
    }
  }

  void identities(const Clause& clause) const {
    for (const Pattern& pattern : clause.patterns) {
      for (const Expression& test : pattern.role == Pattern::Role::Bound ? clause.tests : pattern.tests) {
        const auto is_variable = [](const Expression& e) { return e.op == Expression::Op::Variable; };
        if (test.op != Expression::Op::Equal || !std::all_of(test.operands.begin(), test.operands.end(), is_variable))
          continue;
        const auto& others = pattern.differs_from;
        const Slot other = test.operands[test.operands[0].index == pattern.slot ? 1 : 0].index;
        if ((slots_in(test) & only(pattern.slot)) != 0 &&
            std::find(others.begin(), others.end(), other) != others.end())
          warn(test.place(),
               "this never holds, as different variables stand for different elements; ask for both modes at once, as "
               "in 'x: line, thin'");
      }
    }
  }

  void joins(const Clause& clause) const {
    bool first = true;
    bool many = false;  // There may be many matches so far.
    for (const Step& step : clause.whole) {
      if (step.kind != Step::Kind::Bind && step.kind != Step::Kind::Quantify) continue;
      const Pattern& pattern = clause.patterns[step.index];
      const ModeChoice& modes = pattern.modes.front();
      if (modes.size() == 1 && given_.contains(modes.front()) && !plural_.contains(modes.front()) &&
          !program_.modes[modes.front()].input)
        continue;
      const bool slow = !first && !step.lookup.joins && (is_tied(clause, pattern) || (many && is_numerous(pattern)));
      first = first && step.kind != Step::Kind::Bind;
      many = many || is_numerous(pattern);
      if (!slow) continue;
      const std::string& name = clause.variables[pattern.slot];
      warn(pattern.span,
           "no index can find this element, so every one is tried for each match so far; " +
               (is_tied_loosely(clause, pattern)
                    ? fmt::format("an index needs '{0}' itself and a distance that does not depend on it, so add a "
                                  "wider test such as near({0}, ..., 5mm)",
                                  name)
                    : "tie it to another with near(), distance(), a link or an equality"));
    }
  }

  void doubles(const Clause& clause) const {
    for (const Double& twice : doubles_of(clause)) {
      warn(twice.action->span,
           fmt::format("this is made twice in one place, as '{0}' and '{1}' can change places; add before({0}, {1}) "
                       "to have it once",
                       clause.variables[twice.first], clause.variables[twice.second]));
    }
  }

 private:
  void warn(const Span& span, std::string message) const {
    if (files_.contains(span.file)) context_.diagnostics.warning(span, std::move(message));
  }
  bool in_library(const Span& span) const { return files_.contains(span.file) && files_.at(span.file); }

  /// As what examples are of always is, of `classify`.
  bool is_parameter(ModeId mode) const {
    for (const auto& [name, function] : context_.functions) {
      for (const Attribute& parameter : function.parameters) {
        for (const ModeChoice& choice : parameter.type.modes) {
          if (std::find(choice.begin(), choice.end(), mode) != choice.end()) return true;
        }
      }
    }
    return false;
  }

  static bool fires_often(const Clause& clause) {
    return std::any_of(clause.patterns.begin(), clause.patterns.end(),
                       [](auto& p) { return p.role == Pattern::Role::Bound; }) ||
           std::any_of(clause.definitions.begin(), clause.definitions.end(), [](auto& d) { return d.each; });
  }

  /// Whether some test relates its element to another.
  static bool is_tied(const Clause& clause, const Pattern& pattern) {
    const auto& tests = pattern.role == Pattern::Role::Bound ? clause.tests : pattern.tests;
    return std::any_of(tests.begin(), tests.end(), [&](const Expression& test) {
      return (slots_in(test) & only(pattern.slot)) != 0 && slots_in(test) != only(pattern.slot);
    });
  }

  /// Whether an indexed built-in relates it to another, though not in a way that an index can use.
  static bool is_tied_loosely(const Clause& clause, const Pattern& pattern) {
    const auto& tests = pattern.role == Pattern::Role::Bound ? clause.tests : pattern.tests;
    return std::any_of(tests.begin(), tests.end(), [&](const Expression& test) {
      const Expression& call = test.op == Expression::Op::Call || test.operands.empty() ? test : test.operands.front();
      return call.builtin != nullptr && (slots_in(test) & only(pattern.slot)) != 0 &&
             slots_in(test) != only(pattern.slot) &&
             (call.builtin->reach == Reach::Within || call.builtin->reach == Reach::Touching ||
              call.builtin->reach == Reach::Distance);
    });
  }

  /// Elements on the sheet come in thousands; a counter or other buffer does not.
  bool is_numerous(const Pattern& pattern) const {
    const ModeId mode = pattern.modes.front().front();
    return pattern.role == Pattern::Role::Bound && (mode < kVectorModeCount || on_sheet_.contains(mode));
  }

  const Context& context_;
  const Program& program_;
  const std::map<uint32_t, bool>& files_;
  std::set<ModeId> given_;
  std::set<ModeId> on_sheet_;
  std::set<ModeId> plural_;  ///< All others that rules give are made once, so a join with one costs nothing.
};

}  // namespace

void add_warnings(const Context& context, const std::vector<ConstantSource>& constants,
                  const std::map<uint32_t, bool>& files) {
  const Warner warner(context, files);
  warner.modes();
  warner.names(constants);
  for (const Clause& clause : context.program.clauses) {
    warner.joins(clause);
    warner.identities(clause);
    warner.doubles(clause);
  }
}

}  // namespace linewise
