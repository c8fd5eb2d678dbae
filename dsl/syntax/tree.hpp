#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "engine/program/source.hpp"

namespace linewise {

/// A piece of syntax. The comments give each kind's children; `?` marks an optional one and `*` any number.
struct Node {
  enum class Kind : uint8_t {
    // Leaves, which have text.
    Name,
    Number,
    Text,  ///< Without its quotes.
    Operator,

    File,        ///< (Use | Phases | Mode | Object | Input | Define | Notation | Disable | Ruleset | Test)*
    Use,         ///< Name*, each "pack" or "pack.file"
    Phases,      ///< Name*
    Mode,        ///< Name Parameter* Modes?
    Object,      ///< Name Parameter* Modes?
    Input,       ///< Name Parameter* Modes?
    Define,      ///< Replace? Name Parameter* expression
    Disable,     ///< Name*, each "set" or "set.rule"
    Replace,     ///< none
    Lasting,     ///< none
    Oldest,      ///< none
    Parameter,   ///< Name Modes, where the modes may instead be one type's name, or a List of those
    Ruleset,     ///< Name Phase? Priority? Rule*
    Phase,       ///< Name
    Priority,    ///< Number
    Rule,        ///< Replace? Name Priority? Oldest? Lasting? Conditions Actions
    Conditions,  ///< (Binding | No | Exists | All | Optional | Let | Each | Either | expression)*
    Binding,     ///< Name Nearest? Modes To? Where?
    No,          ///< Binding
    Exists,      ///< Binding
    All,         ///< Binding Where
    Optional,    ///< Binding
    Nearest,     ///< none
    Modes,       ///< (Choice | Without)*
    Choice,      ///< Name*
    Without,     ///< Name
    To,          ///< expression
    Where,       ///< expression*
    Let,         ///< Name expression
    Each,        ///< Name expression
    Either,      ///< Conditions*
    Actions,     ///< (Mark | Make | Search | Group | Change | Unmark | Remove | Enter | Halt | Message)*
    Mark,        ///< Subjects Name Argument* (Claims | Confidence)*
    Make,        ///< Name Argument* (At | From | Claims | Confidence)*
    Search,      ///< Name Argument* At (Priority | From | Confidence)*
    Group,       ///< Subjects Name
    Change,      ///< (Member expression)*
    Unmark,      ///< Subjects Name
    Remove,      ///< Subjects
    Enter,       ///< Name
    Halt,        ///< none
    Message,     ///< expression*
    Subjects,    ///< expression*
    Argument,    ///< Name expression
    At,          ///< expression
    From,        ///< expression*
    Claims,      ///< expression*
    Confidence,  ///< expression
    Test,        ///< Text Givens? Conditions
    Givens,      ///< (Image | Draw | Fill | Write | Let | Make | Mark)*, where a Let's value may be a Make
    Image,       ///< Text
    Draw,        ///< Subjects Size? Dashes? Shade?
    Fill,        ///< Subjects Shade?
    Write,       ///< expression At Size? Facing?
    Size,        ///< expression
    Facing,      ///< expression
    Dashes,      ///< expression
    Shade,       ///< expression

    // Notations. An item is a Name, a Text, Alternatives, or one of the kinds from Field on.
    Notation,      ///< (Replace | Extend)? Name Alternatives? Production*
    Extend,        ///< none
    Production,    ///< Name Alternatives
    Alternatives,  ///< Phrase*
    Phrase,        ///< item*
    Field,         ///< Name item
    Setting,       ///< Argument*, each with a Name, Number or Text for its value
    Repeat,        ///< item Operator
    Times,         ///< Number (Operator Number)? item
    Between,       ///< Text Operator Text
    Limited,       ///< Name Number (Operator Number)?, which is a range or else a denominator
    OneOf,         ///< Name
    AnyCase,       ///< item
    Ignore,        ///< item

    // Expressions, with Name and Text.
    Quantity,  ///< Number Name?
    List,      ///< expression*
    Call,      ///< Name expression*
    Pair,      ///< expression expression
    Member,    ///< expression Name
    Prefix,    ///< Operator expression
    Infix,     ///< expression Operator expression?, the last missing only from an open range
    Gather,    ///< expression? Binding
    Map,       ///< expression Name expression Where?
    If,        ///< expression expression expression
  };

  Kind kind = Kind::File;
  Span span;
  std::string text;
  std::vector<Node> children;

  const Node& operator[](size_t i) const { return children[i]; }
  /// The first child of a kind, or null.
  const Node* find(Kind wanted) const {
    const auto found =
        std::find_if(children.begin(), children.end(), [&](auto& child) { return child.kind == wanted; });
    return found == children.end() ? nullptr : &*found;
  }
  std::vector<const Node*> all(Kind wanted) const {
    std::vector<const Node*> found;
    for (const Node& child : children) {
      if (child.kind == wanted) found.push_back(&child);
    }
    return found;
  }
};

}  // namespace linewise
