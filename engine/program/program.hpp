// A compiled rule pack: what the engine runs. It does not depend on any sheet.
#pragma once

#include <map>
#include <optional>

#include "engine/program/expression.hpp"

namespace linewise {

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
};

/// An element that a rule asks for.
struct Pattern {
  enum class Role : uint8_t {
    Bound,    ///< Each such element makes a match of its own.
    Present,  ///< `exists`: there is at least one.
    Absent,   ///< `no`: there is none.
  };
  Role role = Role::Bound;
  Slot slot = 0;
  std::vector<ModeChoice> modes;
  std::vector<Slot> differs_from;
  std::vector<Expression> tests;  ///< Of `exists` and `no`. Those of a bound element are among the clause's.
  Span span;
};

/// `let name = value`, or `each name in value`.
struct Definition {
  Slot slot = 0;
  Expression value;
  bool each = false;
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
  std::vector<uint32_t> attributes;
  std::optional<Expression> reach;
};

struct Step {
  enum class Kind : uint8_t {
    Bind,        ///< Try each candidate for a bound pattern.
    Define,      ///< Evaluate a definition.
    Test,        ///< Go on only if a test of the clause holds.
    Quantify,    ///< Go on only if an `exists` or `no` holds.
    SeedPasses,  ///< Go on only if the seed, standing in an `exists` or `no`, passes its test number `index`.
  };
  Kind kind = Kind::Test;
  uint32_t index = 0;
  Lookup lookup;
};

using Plan = std::vector<Step>;

struct Action {
  enum class Kind : uint8_t { Mark, Make, Group };
  Kind kind = Kind::Mark;
  ModeId mode = 0;
  std::vector<Expression> subjects;    ///< The element marked, or those grouped.
  std::vector<Expression> attributes;  ///< In the mode's order.
  std::optional<Expression> geometry;
  std::vector<Expression> parts;
  std::vector<Expression> claims;
  std::optional<Expression> confidence;
  Span span;
};

/// A rule with one branch of each `either` chosen: a plain conjunction.
struct Clause {
  uint32_t rule = 0;
  std::vector<std::string> variables;  ///< By slot; empty for those that the compiler added.
  std::vector<Pattern> patterns;
  std::vector<Definition> definitions;
  std::vector<Expression> tests;
  std::vector<Action> actions;

  Plan whole;  ///< Finds every match.
  /// For each pattern, finds the matches with a given element in its place. For a `no`, those are the matches that
  /// the element defeats.
  std::vector<Plan> seeded;
};

struct Rule {
  std::string name;
  std::string set;
  std::string about;
  uint32_t phase = 0;
  int priority = 0;  ///< Lower numbers go first.
  Span span;
};

struct Constant {
  Expression value;
  std::string about;
};

struct Program {
  std::vector<SourceFile> sources;
  std::vector<Mode> modes;          ///< The vectoriser's come first.
  std::vector<std::string> phases;  ///< In running order.
  std::vector<Rule> rules;
  std::vector<Clause> clauses;
  std::map<std::string, Constant> constants;

  std::optional<ModeId> find_mode(std::string_view name) const;
  /// Whether any rule asks for elements of this mode.
  bool reads(ModeId mode) const;
  /// "file:line:column".
  std::string where(const Span& span) const;
  /// "set.rule".
  std::string rule_name(uint32_t rule) const { return rules[rule].set + "." + rules[rule].name; }
};

}  // namespace linewise
