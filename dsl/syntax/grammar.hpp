// The grammar of the rule language. Only parser.cpp includes it.
//
// Line ends are blanks like any other, with three exceptions that let conditions stand one a line with no separator:
// a call's bracket follows its name directly, a subtracting minus and the end of a range stay on their line, and so
// does a unit.
#pragma once

#include "dsl/syntax/directives.hpp"

namespace linewise::syntax {

using K = Node::Kind;

// Words

inline const auto blank = x3::char_(" \t") | PastedSpace();
inline const auto letter =
    x3::char_('a', 'z') | x3::char_('A', 'Z') | '_' | (x3::char_('\x80', '\xFF') - PastedSpace());
inline const auto digit = x3::char_('0', '9');
inline const auto word_end = !(letter | digit);
inline const auto word = letter >> *(letter | digit);
inline const auto same_line = *blank >> !x3::char_("\n#");

inline auto keyword(const char* text) { return token(x3::lit(text) >> word_end); }

/// Words that are no name because a condition could start or go on with them. All other keywords are told by place.
inline const x3::symbols<> reserved{"and",    "or",    "not",     "in",   "if",   "then",   "else",
                                    "when",   "where", "let",     "each", "no",   "exists", "nearest",
                                    "either", "rule",  "ruleset", "mark", "make", "group"};

inline const auto any_name = node(K::Name, token(word));
inline const auto name = node(K::Name, token(!(reserved >> word_end) >> word));
inline const auto comma = token(',');

inline auto op(const auto& text) { return node(K::Operator, text); }

// Expressions

inline const x3::rule<struct ExpressionTag> expression;
inline const x3::rule<struct NegationTag> negation;
inline const x3::rule<struct SumTag> sum;
inline const x3::rule<struct FactorTag> factor;
inline const x3::rule<struct PrimaryTag> primary;
inline const x3::rule<struct ItemsTag> items;
inline const x3::rule<struct BindingTag> binding;

inline const auto value = expect("an expression", expression);
inline const auto values = value % comma;
inline const auto variable = expect("a name for the variable", name);
inline const auto labelled = &token(word >> token(':'));
inline const auto where = node(K::Where, keyword("where") >> values);

/// What stands between brackets: expressions, or one comprehension.
inline const auto items_def = node(K::Gather, binding) |
                              value >> (onto(K::Gather, keyword("for") >> binding) |
                                        onto(K::Map, keyword("for") >> variable >>
                                                         expect("':' or 'in'", keyword("in")) >> value >> -where) |
                                        *(comma >> value));

inline const auto number = node(K::Number, token(+digit >> -('.' >> +digit) | '.' >> +digit));
inline const auto known_unit = (x3::lit("mm") | "px" | "deg" | "pen" | "letter") >> word_end;
inline const auto unit = node(K::Name, word | same_line >> (known_unit | '%'));
inline const auto text = node(K::Text, token('"' >> *('\\' >> ~x3::char_('\n') | ~x3::char_("\"\n")) >> '"'));
inline const auto call = node(K::Call, name >> '(' >> -(!token(')') >> items) >> expect("',' or ')'", token(')')));
inline const auto list = node(K::List, token('[') >> -(!token(']') >> items) >> expect("',' or ']'", token(']')));

inline const auto closing = expect("')'", token(')'));
inline const auto primary_def = node(K::Quantity, number >> -unit) | text | call | name | list |
                                token('(') >> value >> (onto(K::Pair, comma >> value >> closing) | closing);

inline const auto operand = expect("an expression", factor);
inline const auto factor_def =
    nested(node(K::Prefix, op(token('-')) >> operand) | primary >> *onto(K::Member, '.' >> &letter >> any_name));
inline const auto product = factor >> *onto(K::Infix, op(token(x3::char_("*/"))) >> operand);
inline const auto sum_def = product >>
                            *onto(K::Infix, op(token('+') | same_line >> '-') >> expect("an expression", product));

inline const auto range = node(K::Prefix, op(token("..")) >> expect("the end of the range", sum)) |
                          sum >> -onto(K::Infix, op(token("..")) >> -(&same_line >> sum));
inline const auto comparator = token(x3::lit("<=") | ">=" | "==" | "!=" | '<' | '>' | '=') | keyword("in");
inline const auto negated = expect("a condition", negation);
inline const auto negation_def = nested(node(K::Prefix, op(keyword("not")) >> negated) |
                                        range >> -onto(K::Infix, op(comparator) >> expect("an expression", range)));
inline const auto conjunction = negation >> *onto(K::Infix, op(keyword("and")) >> negated);
inline const auto expression_def =
    nested(node(K::If, keyword("if") >> value >> expect("'then'", keyword("then")) >> value >>
                           expect("'else'", keyword("else")) >> value) |
           conjunction >> *onto(K::Infix, op(keyword("or")) >> expect("a condition", conjunction)));

BOOST_SPIRIT_DEFINE(expression, negation, sum, factor, primary, items)

// Conditions

inline const x3::rule<struct ConditionsTag> conditions;
inline const x3::rule<struct ModesTag> modes;

inline const auto mode_name = expect("the name of a mode", name);

inline const auto mode_item =
    node(K::Without, keyword("not") >> mode_name) | node(K::Choice, mode_name % keyword("or"));
inline const auto modes_def = node(K::Modes, mode_item % (comma >> !labelled));

inline const auto binding_def =
    node(K::Binding, labelled >> variable >> token(':') >> -node(K::Nearest, keyword("nearest")) >> modes >>
                         -node(K::To, &same_line >> keyword("to") >> value) >> -where);
inline const auto quantified = expect("a variable and its modes, as in 'other: line'", binding);

inline const auto branch = expect("'{'", token('{')) >> conditions >> expect("a condition or '}'", token('}'));
inline const auto condition =
    binding | node(K::No, keyword("no") >> quantified) | node(K::Exists, keyword("exists") >> quantified) |
    node(K::Optional, keyword("optional") >> binding) |
    node(K::All, keyword("all") >> binding >> node(K::Where, expect("'satisfy'", keyword("satisfy")) >> values)) |
    node(K::Let, keyword("let") >> variable >> expect("'='", token('=')) >> value) |
    node(K::Each, keyword("each") >> variable >> expect("'in'", keyword("in")) >> value) |
    node(K::Either, keyword("either") >> branch >> expect("'or'", +(keyword("or") >> branch))) | expression;
inline const auto conditions_def = nested(node(K::Conditions, expect("a condition", +condition)));

BOOST_SPIRIT_DEFINE(conditions, binding, modes)

// Actions

inline const x3::rule<struct ActionTag> action;

inline const auto argument =
    node(K::Argument, expect("an attribute's name", any_name) >> expect("':'", token(':')) >> value);
inline const auto arguments = -(token('(') >> argument % comma >> expect("',' or ')'", token(')')));
inline const auto phase_name = expect("the name of a phase", name);
inline const auto priority =
    node(K::Priority, keyword("priority") >> expect("a whole number", node(K::Number, token(-x3::lit('-') >> +digit))));
inline const auto standing =
    node(K::Claims, keyword("claims") >> values) | node(K::Confidence, keyword("confidence") >> value);

inline const auto action_def =
    node(K::Mark, keyword("mark") >> node(K::Subjects, value) >> expect("'as'", keyword("as")) >> mode_name >>
                      arguments >> *standing) |
    node(K::Make, keyword("make") >> mode_name >> arguments >>
                      *(node(K::At, keyword("at") >> value) | node(K::From, keyword("from") >> values) | standing)) |
    node(K::Search, keyword("search") >> mode_name >> arguments >>
                        expect("'in' and a region", node(K::At, keyword("in") >> value)) >>
                        *(priority | node(K::From, keyword("from") >> values) |
                          node(K::Confidence, keyword("confidence") >> value))) |
    node(K::Group, keyword("group") >> node(K::Subjects, values) >> expect("'into'", keyword("into")) >> mode_name) |
    node(K::Change,
         keyword("change") >>
             (expect("an attribute, as in 'x.value'", factor) >> expect("'='", token('=')) >> value) % comma) |
    node(K::Unmark, keyword("unmark") >> node(K::Subjects, values) >> expect("'as'", keyword("as")) >> mode_name) |
    node(K::Remove, keyword("remove") >> node(K::Subjects, values)) |
    node(K::Enter, keyword("enter") >> expect("'phase'", keyword("phase")) >> phase_name) |
    node(K::Halt, keyword("halt")) | node(K::Message, keyword("message") >> values);

BOOST_SPIRIT_DEFINE(action)

// Tests

inline const x3::rule<struct TestTag> test;

inline const auto route = node(K::Subjects, value % keyword("to"));
inline const auto posting = &(keyword("make") | keyword("mark")) >> action;
inline const auto given =
    node(K::Image, keyword("image") >> expect("a file's name in quotes", text)) |
    node(K::Draw, keyword("draw") >> route >> -node(K::Size, keyword("width") >> value) >>
                      -node(K::Dashes, keyword("dashed") >> value) >> -node(K::Shade, keyword("shade") >> value)) |
    node(K::Fill, keyword("fill") >> route >> -node(K::Shade, keyword("shade") >> value)) |
    node(K::Write, keyword("write") >> value >> expect("'at'", node(K::At, keyword("at") >> value)) >>
                       -node(K::Size, keyword("height") >> value) >> -node(K::Facing, keyword("facing") >> value)) |
    node(K::Let, keyword("let") >> variable >> expect("'='", token('=')) >> (&keyword("make") >> action | value)) |
    posting;
inline const auto givens = keyword("given") >>
                           node(K::Givens, expect("'draw', 'fill', 'write', 'image', 'let' or 'make'", +given));
inline const auto test_def = node(
    K::Test, keyword("test") >> expect("the test's name in quotes", text) >> expect("'{'", token('{')) >> -givens >>
                 expect("'expect'", keyword("expect")) >> conditions >> expect("a condition or '}'", token('}')));

BOOST_SPIRIT_DEFINE(test)

// Notations

inline const x3::rule<struct NotationTag> notation;
inline const x3::rule<struct AlternativesTag> alternatives;
inline const x3::rule<struct PieceTag> piece;

inline const auto dotted = node(K::Name, token(word % '.'));
inline const auto dots = op(token(".."));
inline const auto bound = node(K::Number, token(-x3::lit('-') >> +digit >> -('.' >> +digit)));
inline const auto next_piece = expect("a text in quotes, a part's name or '('", piece);
inline const auto setting = node(K::Argument, expect("a field's name", any_name) >> expect("':'", token(':')) >>
                                                  expect("a text, number or symbol", text | bound | any_name));
inline const auto atom = text >> -onto(K::Between, dots >> expect("a character in quotes", text)) |
                         token('(') >> alternatives >> expect("'|' or ')'", token(')')) |
                         node(K::OneOf, keyword("one") >> keyword("of") >> expect("the name of a constant", dotted)) |
                         !token(word >> token('=')) >> dotted >>
                             -onto(K::Limited,
                                   keyword("in") >> expect("a range, as in '1..99'", bound >> dots >> bound) |
                                       keyword("over") >> bound);
inline const auto piece_def = nested(
    node(K::Field, labelled >> any_name >> token(':') >> next_piece) |
    node(K::Setting, token('[') >> setting % comma >> expect("',' or ']'", token(']'))) |
    node(K::Times, bound >> -(dots >> expect("a number", bound)) >> expect("'of'", keyword("of")) >> next_piece) |
    node(K::AnyCase, keyword("any") >> keyword("case") >> next_piece) | node(K::Ignore, keyword("ignore") >> piece) |
    atom >> -onto(K::Repeat, op(token(x3::char_("?*+")))));
inline const auto alternatives_def = node(K::Alternatives, node(K::Phrase, next_piece >> *piece) % token('|'));
inline const auto naming = &token(word >> token('='));
inline const auto production = node(K::Production, naming >> any_name >> token('=') >> alternatives);
inline const auto notation_def =
    node(K::Notation, -(node(K::Replace, keyword("replace")) | node(K::Extend, keyword("extend"))) >>
                          keyword("notation") >> expect("the notation's name", name) >> expect("'{'", token('{')) >>
                          (naming | alternatives) >> *production >> expect("a part or '}'", token('}')));

BOOST_SPIRIT_DEFINE(notation, alternatives, piece)

// Declarations

inline const x3::rule<struct RulesetTag> ruleset;
inline const x3::rule<struct FileTag> file;

inline const auto replace = -node(K::Replace, keyword("replace"));
inline const auto rule =
    node(K::Rule, replace >> keyword("rule") >> expect("the rule's name", name) >> -priority >>
                      -node(K::Oldest, keyword("oldest") >> expect("'first'", keyword("first"))) >>
                      -node(K::Lasting, keyword("lasting")) >> expect("'when'", keyword("when")) >> conditions >>
                      expect("a condition or 'then'", keyword("then")) >>
                      node(K::Actions, expect("an action, such as 'mark' or 'make'", +action)) >>
                      expect("an action, 'rule' or '}'", &(keyword("rule") | keyword("replace") | token('}'))));
inline const auto ruleset_def =
    node(K::Ruleset, keyword("ruleset") >> expect("the rule set's name", name) >>
                         -node(K::Phase, keyword("in") >> expect("'phase'", keyword("phase")) >> phase_name) >>
                         -priority >> expect("'{'", token('{')) >> *recovering(Resume::AtRule, rule) >>
                         expect("'rule' or '}'", token('}')));

inline const auto type = expect("a type", &token(word)) >> modes;
inline const auto parameter =
    node(K::Parameter, expect("a name", any_name) >> expect("':' and a type", token(':')) >>
                           (node(K::List, token('[') >> type >> expect("']'", token(']'))) | type));
inline const auto parameters = token('(') >> (token(')') | (parameter % comma >> expect("',' or ')'", token(')'))));
inline const auto host = keyword("on") >> modes;
inline const auto path = node(K::Name, token(+(letter | digit | '-') % '.'));

inline const auto declaration =
    node(K::Use, keyword("use") >> expect("a pack or one of its files, as in 'common.text'", path) % comma) |
    node(K::Phases, keyword("phases") >> phase_name % comma) |
    node(K::Mode, keyword("mode") >> mode_name >> -parameters >> -host) |
    node(K::Object, keyword("object") >> expect("the object's name", name) >> -parameters >> -host) |
    node(K::Input, keyword("input") >> mode_name >> -parameters >> -host) |
    node(K::Disable, keyword("disable") >> expect("a rule set or rule, as in 'pens.thin_stroke'", path) % comma) |
    node(K::Define, replace >> keyword("define") >> expect("a name", name) >> expect("'('", parameters) >>
                        expect("'='", token('=')) >> value) |
    notation | ruleset | test;
inline const auto file_def = node(
    K::File,
    *recovering(Resume::AtDeclaration,
                !token(x3::eoi) >> expect("a declaration, such as 'use', 'mode', 'object' or 'ruleset'", declaration)));

BOOST_SPIRIT_DEFINE(ruleset, file)

}  // namespace linewise::syntax
