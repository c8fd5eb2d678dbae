// A compiled rule pack: what the engine runs. It does not depend on any sheet.
#pragma once

#include <map>
#include <optional>

#include "engine/program/expression.hpp"

namespace linewise {

class Classifier;
struct Notation;
struct TaughtPicture;

struct Attribute {
  std::string name;
  Type type;
};

struct Mode {
  std::string name;
  std::vector<Attribute> attributes;
  bool object = false;  ///< Its elements are part of the result.
  std::string about;
  std::vector<ModeChoice> host;  ///< What an element must be to be marked with it. If empty, anything.
  bool input = false;            ///< Its elements are given as facts.
  Span span;
  /// An attribute that rules `change` is kept in a fact of its own, of a hidden mode called a cell, so that only what
  /// read that attribute is undone. This is each attribute's cell or kNoId; it is empty if none has one.
  std::vector<ModeId> cells;
  bool is_cell = false;
};

/// An element that a rule asks for.
struct Pattern {
  enum class Role : uint8_t {
    Bound,    ///< Each such element makes a match of its own.
    Present,  ///< `exists`: there is at least one.
    Absent,   ///< `no`: there is none.
    Collect,  ///< An aggregate: `yield` for each such element makes a list, in the slot `result`.
  };
  /// What an absent element stands for, if not for `no`.
  enum class Form : uint8_t { Plain, Without, Nearest, All, Optional };

  Role role = Role::Bound;
  Slot slot = 0;
  std::vector<ModeChoice> modes;
  std::vector<Slot> differs_from;
  std::vector<Expression> tests;  ///< Those of a bound element are among the clause's instead.
  Span span;
  Expression yield;
  Slot result = 0;
  Span written;  ///< The whole condition; of a bound element, less its tests.
  Form form = Form::Plain;
};

/// `let name = value`, or `each name in value`.
struct Definition {
  Slot slot = 0;
  Expression value;
  bool each = false;
  Span written;
};

/// How the candidates for a pattern are found. Every way finds at least those that pass the pattern's tests.
struct Lookup {
  enum class Kind : uint8_t {
    Same,    ///< The element `keys[0]`.
    Linked,  ///< Those linked to the element `keys[0]`.
    Equal,   ///< Those whose `attributes` equal `keys`.
    Near,    ///< Those within `reach` of the box around the shapes `keys`.
    Scan,    ///< All.
  };
  Kind kind = Kind::Scan;
  ModeChoice modes;
  std::vector<Expression> keys;
  AttributeSet attributes = 0;
  std::optional<Expression> reach;
  bool joins = false;  ///< Its keys depend on variables, so it does not give the same candidates every time.
};

struct Step {
  enum class Kind : uint8_t {
    Bind,        ///< Try each candidate for a bound pattern.
    Define,      ///< Evaluate a definition.
    Test,        ///< Go on only if a test of the clause holds.
    Quantify,    ///< Go on only if an `exists` or `no` holds; or collect.
    SeedPasses,  ///< Go on only if the seed, standing in a pattern that is not bound, passes its test number `index`.
  };
  Kind kind = Kind::Test;
  uint32_t index = 0;
  Lookup lookup;
};

using Plan = std::vector<Step>;

struct Action {
  /// From Change on they alter what is there, and cannot be undone.
  enum class Kind : uint8_t { Mark, Make, Group, Message, Change, Unmark, Remove, Enter, Halt };
  Kind kind = Kind::Mark;
  ModeId mode = 0;
  std::vector<Expression> subjects;    ///< The elements acted on.
  std::vector<Expression> attributes;  ///< In the mode's order; or the new value; or the parts of a message.
  uint32_t index = 0;                  ///< The attribute changed, or the phase entered.
  std::optional<Expression> geometry;
  std::vector<Expression> parts;
  std::vector<Expression> claims;
  std::optional<Expression> confidence;
  Span span;
};

/// A rule with one of each of its alternatives chosen: a plain conjunction.
struct Clause {
  uint32_t rule = 0;                   ///< kNoId for what a test expects.
  std::vector<std::string> variables;  ///< By slot; empty for those that the compiler added.
  std::vector<Pattern> patterns;
  std::vector<Definition> definitions;
  std::vector<Expression> tests;
  std::vector<Action> actions;

  Plan whole;  ///< Finds every match.
  /// For each pattern, finds the matches with a given element in its place. For a `no`, those are the matches that
  /// the element defeats. For an aggregate the plan stops at the first bound element, whose matches may be affected.
  std::vector<Plan> seeded;

  /// The type of each slot.
  std::vector<Type> types() const;

  /// Calls `visit` for every expression written in the clause.
  template <class Self, class Visit>
  static void each_expression(Self& clause, const Visit& visit) {
    const auto each = [&](auto& expressions) { std::for_each(expressions.begin(), expressions.end(), visit); };
    each(clause.tests);
    for (auto& definition : clause.definitions) visit(definition.value);
    for (auto& pattern : clause.patterns) {
      each(pattern.tests);
      visit(pattern.yield);
    }
    for (auto& action : clause.actions) {
      for (auto* list : {&action.subjects, &action.attributes, &action.parts, &action.claims}) each(*list);
      if (action.geometry) visit(*action.geometry);
      if (action.confidence) visit(*action.confidence);
    }
  }
};

struct Rule {
  std::string name;
  std::string set;
  std::string about;
  uint32_t phase = 0;
  int priority = 0;  ///< Lower numbers go first.
  Span span;
  bool lasting = false;       ///< What it concludes stays when its conditions cease to hold.
  bool branched = false;      ///< It has several clauses, so the same thing may be made twice, and is then merged.
  Span written;               ///< All of it.
  bool oldest_first = false;  ///< Its matches fire in the order in which they came, after those of other rules.
};

struct Constant {
  Expression value;
  std::string about;
  Span span;            ///< Of its name, where it was last given.
  std::string written;  ///< Its value, if that is a single one.
};

/// A `define`, for those who look it up. Its uses have been expanded.
struct Function {
  std::string about;
  Span span;
  Span written;
};

/// One line of a test's `given`.
struct Given {
  enum class Kind : uint8_t { Image, Draw, Fill, Write, Let, Post };
  Kind kind = Kind::Let;
  /// The file's name; the points or one shape, and for Draw the width; the text, place, height and direction; or the
  /// value.
  std::vector<Expression> values;
  std::optional<Expression> dashes;  ///< Of Draw: dash, gap and so on.
  std::optional<Expression> shade;   ///< Of Draw and Fill: how dark, 0 to 1, or a colour.
  Action action;                     ///< The `make` or `mark` of Post.
  Slot slot = kNoId;                 ///< The variable that Let or Post sets.
  Span span;
};

/// A `test`: it passes if, after a run on what is given, one of the clauses has a match.
struct RuleTest {
  std::string name;
  Span span;
  std::vector<Given> givens;
  size_t variables = 0;  ///< That the givens set.
  std::vector<Clause> expected;
};

struct Program {
  struct NotationEntry {
    std::shared_ptr<const Notation> notation;
    Type type;  ///< Of what it parses to.
    Function own;
    std::map<std::string, Function> parts;
  };

  std::vector<SourceFile> sources;
  std::vector<Mode> modes;          ///< The vectoriser's come first.
  std::vector<std::string> phases;  ///< In running order.
  std::vector<Rule> rules;
  std::vector<Clause> clauses;
  std::map<std::string, Constant> constants;
  std::map<std::string, Function> functions;
  std::vector<RuleTest> tests;        ///< Only if they were asked for.
  std::vector<std::string> warnings;  ///< Each with its place, ready to print.
  std::vector<Remark> remarks;        ///< The same warnings, for an editor.
  /// The sources in the order in which they take effect, which is all that is needed to compile them again.
  std::vector<uint32_t> reading_order;
  std::vector<uint32_t> own_files;             ///< Those of the pack itself, not of one that it builds on.
  std::shared_ptr<const Classifier> examples;  ///< Null if the pack has none.
  std::map<std::string, NotationEntry> notations;
  std::vector<std::shared_ptr<const Builtin>> own_builtins;  ///< Those that were made for its notations.
  std::vector<std::shared_ptr<const TaughtPicture>> pictures;

  /// A pack's own mode hides a vectoriser's mode of the same name.
  std::optional<ModeId> find_mode(std::string_view name) const;
  /// Whether any rule asks for elements of this mode.
  bool reads(ModeId mode) const;
  /// "file:line:column".
  std::string where(const Span& compiled) const;
  /// The source text on one line, without comments.
  std::string text_of(const Span& span) const;
  /// "set.rule".
  std::string rule_name(uint32_t rule) const { return rules[rule].set + "." + rules[rule].name; }
};

}  // namespace linewise
