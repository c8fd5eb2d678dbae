#include "tools/lsp/symbols.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include "engine/board/vector_modes.hpp"
#include "tools/export/builtin_reference.hpp"

namespace linewise::lsp {
namespace {

constexpr std::array kKeywords{"all",      "and",     "as",      "at",     "change",   "claims", "confidence", "define",
                               "disable",  "draw",    "each",    "either", "else",     "enter",  "exists",     "expect",
                               "false",    "fill",    "for",     "from",   "given",    "group",  "halt",       "if",
                               "image",    "in",      "input",   "into",   "lasting",  "let",    "make",       "mark",
                               "message",  "mode",    "nearest", "no",     "none",     "not",    "object",     "on",
                               "optional", "or",      "phase",   "phases", "priority", "remove", "replace",    "rule",
                               "ruleset",  "satisfy", "test",    "then",   "to",       "true",   "unmark",     "use",
                               "when",     "where",   "write",   "extend", "notation"};

/// What a notation can name without declaring it.
constexpr std::array<std::pair<const char*, const char*>, 17> kNotationWords{{
    {"digit", "One of 0 to 9, as text."},
    {"letter", "One letter."},
    {"capital", "One capital letter."},
    {"small", "One small letter."},
    {"character", "Any one character."},
    {"word", "All the letters that stand together."},
    {"integer", "A whole number. A range may follow, as in `integer in 1..12`."},
    {"decimal", "A number with or without a decimal point or comma."},
    {"pointed", "A decimal that has its point or comma."},
    {"signed", "A decimal after + or -."},
    {"fraction", "A proper fraction. With `over 64`, its denominator divides 64."},
    {"space", "There is a space here, or an end of the text."},
    {"joined", "There is no space here."},
    {"new_row", "The break between two rows, or a slash between spaces."},
    {"one of", "Any string of the constant that follows."},
    {"any case", "What follows may be in capitals or small letters."},
    {"ignore", "What follows is left out of the text."},
}};

bool in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0; }

/// Where the names and single dots begin that lead up to an offset.
size_t path_start(const std::string& text, size_t offset) {
  while (offset > 0 && (in_name(text[offset - 1]) ||
                        (text[offset - 1] == '.' && offset > 1 && in_name(text[offset - 2]) && text[offset] != '.')))
    --offset;
  return offset;
}

/// NAME stands for a name of the rule language.
RE2 pattern_of(std::string pattern) {
  RE2::GlobalReplace(&pattern, "NAME", R"([\\pL_][\\pL\\d_]*)");
  return {pattern};
}

/// With comments and the insides of strings blanked out.
std::string code_of(std::string_view text) {
  std::string code(text);
  char until = 0;
  for (size_t i = 0; i < code.size(); ++i) {
    const char c = text[i];
    if (until != 0 && (c == '\n' || (c == until && text[i - 1] != '\\'))) {
      until = 0;
    } else if (until != 0 || c == '#') {
      until = until != 0 ? until : '\n';
      code[i] = ' ';
    } else if (c == '"') {
      until = c;
    }
  }
  return code;
}

std::vector<Symbol> named(std::vector<Symbol> symbols, const std::string& name) {
  std::erase_if(symbols, [&](const Symbol& symbol) { return symbol.name != name; });
  return symbols;
}

}  // namespace

std::vector<Symbol> Symbols::modes() const {
  std::vector<Symbol> all;
  for (ModeId id = 0; id < program_.modes.size(); ++id) {
    const Mode& mode = program_.modes[id];
    if (mode.is_cell || program_.find_mode(mode.name) != id) continue;
    std::vector<std::string> attributes;
    for (const auto& [name, type] : mode.attributes) attributes.push_back(fmt::format("{}: {}", name, type_text(type)));
    const std::string list = attributes.empty() ? "" : fmt::format("({})", fmt::join(attributes, ", "));
    all.push_back({mode.name, Symbol::Kind::Mode,
                   fmt::format("{} {}{}",
                               mode.object  ? "object"
                               : mode.input ? "input"
                                            : "mode",
                               mode.name, list),
                   mode.about, id < kVectorModeCount ? std::nullopt : std::optional(mode.span)});
  }
  return all;
}

std::vector<Symbol> Symbols::functions() const {
  std::vector<Symbol> all;
  for (const auto& [name, own] : program_.functions)
    all.push_back({name, Symbol::Kind::Function, program_.text_of(own.written), own.about, own.span});
  for (const Builtin& builtin : BuiltinTable::standard().all()) {
    const bool repeated = std::any_of(all.begin(), all.end(), [&](const Symbol& s) {
      return s.name == builtin.name && (s.span || s.about == builtin.help);
    });
    if (!repeated)
      all.push_back({builtin.name, Symbol::Kind::Function,
                     fmt::format("{}: {}", signature(builtin), type_text(builtin.result)), builtin.help});
  }
  return all;
}

std::vector<Symbol> Symbols::constants() const {
  std::vector<Symbol> all;
  for (const auto& [name, constant] : program_.constants) {
    const Expression& value = constant.value;
    std::vector<std::string> items;
    const bool listed = value.alias == Expression::Alias::None &&
                        (value.op == Expression::Op::List || value.op == Expression::Op::Choice);
    for (const Expression& item : listed ? std::span(value.operands) : std::span(&value, 1)) {
      const bool text = item.op == Expression::Op::Literal && item.value.is<std::string>();
      items.push_back(text ? fmt::format("\"{}\"", item.value.text()) : program_.text_of(item.place()));
    }
    all.push_back({name, Symbol::Kind::Constant,
                   fmt::format("{} = {}{}{}", name, listed ? "[" : "", fmt::join(items, ", "), listed ? "]" : ""),
                   constant.about, constant.span});
  }
  return all;
}

std::vector<Symbol> Symbols::rules() const {
  std::vector<Symbol> all;
  for (uint32_t id = 0; id < program_.rules.size(); ++id) {
    const Rule& rule = program_.rules[id];
    const std::string phase =
        rule.phase < program_.phases.size() ? fmt::format(" in phase {}", program_.phases[rule.phase]) : "";
    for (const std::string& name : {program_.rule_name(id), rule.name})
      all.push_back({name, Symbol::Kind::Rule,
                     fmt::format("rule {}{} priority {}", program_.rule_name(id), phase, rule.priority), rule.about,
                     rule.span});
  }
  return all;
}

std::vector<Symbol> Symbols::notations() const {
  std::vector<Symbol> all;
  all.reserve(program_.notations.size());
  for (const auto& [name, entry] : program_.notations) {
    all.push_back({name, Symbol::Kind::Notation, fmt::format("notation {}: {}", name, type_text(entry.type)),
                   entry.own.about, entry.own.span});
  }
  return all;
}

std::vector<Symbol> Symbols::parts(size_t offset) const {
  static const RE2 open = pattern_of(R"(\bnotation\s+(NAME)\s*\{[^}]*$)");
  std::string own;
  if (!RE2::PartialMatch(code_of(std::string_view(text_).substr(0, offset)), open, &own)) return {};
  std::vector<Symbol> all;
  for (const auto& [name, entry] : program_.notations) {
    for (const auto& [part, written] : entry.parts) {
      all.push_back({name == own ? part : fmt::format("{}.{}", name, part), Symbol::Kind::Field,
                     program_.text_of(written.written), written.about, written.span});
    }
  }
  for (Symbol& other : notations()) all.push_back(std::move(other));
  for (const auto& [word, about] : kNotationWords) all.push_back({word, Symbol::Kind::Keyword, word, about});
  return all;
}

Type Symbols::type_in_rule(const std::string& rule, const std::string& variable) const {
  for (const Clause& clause : program_.clauses) {
    const auto slot = std::find(clause.variables.begin(), clause.variables.end(), variable);
    if (program_.rules[clause.rule].name == rule && slot != clause.variables.end())
      return clause.types()[slot - clause.variables.begin()];
  }
  return {};
}

// They are read from the text, so that one which has only just been typed is known. The latest comes first.
std::vector<Symbols::Local> Symbols::variables(size_t offset) const {
  static const RE2 opening = pattern_of(R"((?s).*\b(?:rule\s+(NAME)|define\s|test\s*"))");
  static const RE2 declaration = pattern_of(
      R"(\b(?:(?:let|each)\s+(NAME)|for\s+(NAME)\s+in\b|(NAME)\s*:\s*(?:nearest\s+)?((?:NAME(?:\s*,\s*|\s+or\s+))*NAME)(\s*:)?))");
  static const RE2 mode_word = pattern_of("(NAME|,)");
  const std::string code = code_of(std::string_view(text_).substr(0, std::min(text_.find('\n', offset), text_.size())));
  re2::StringPiece rest(code);
  std::string rule;
  std::vector<Local> found;
  if (!RE2::Consume(&rest, opening, &rule)) return found;
  std::array<re2::StringPiece, 5> parts;
  while (RE2::FindAndConsume(&rest, declaration, parts.data(), &parts[1], &parts[2], &parts[3], &parts[4])) {
    auto [defined, item, bound, modes, colon] = parts;
    // In "a: line, b: arc" the last name is the next variable.
    if (const size_t comma = modes.rfind(','); !colon.empty() && comma != re2::StringPiece::npos) {
      rest = {modes.data() + comma, code.size() - (modes.data() + comma - code.data())};
      modes = modes.substr(0, comma);
    }
    const re2::StringPiece name = !bound.empty() ? bound : !item.empty() ? item : defined;
    Type type = bound.empty() ? type_in_rule(rule, std::string(name)) : types::element({{}});
    const std::string written(modes);
    for (std::string word; RE2::FindAndConsume(&modes, mode_word, &word);) {
      if (word == ",") type.modes.emplace_back();
      if (const auto mode = program_.find_mode(word)) type.modes.back().push_back(*mode);
    }
    const auto at = static_cast<size_t>(name.data() - code.data());
    if (!bound.empty() && mode_being_given(at)) continue;
    const std::string what = !bound.empty() ? written : type.is(Type::Kind::Invalid) ? "?" : type_text(type);
    found.insert(
        found.begin(),
        {{std::string(name), Symbol::Kind::Variable, fmt::format("{}: {}", std::string(name), what), "", {}, at},
         type});
  }
  return found;
}

std::vector<Symbols::Local> Symbols::members(const Type& type) const {
  std::vector<Local> all;
  const auto add = [&](const std::string& name, const Type& own, std::string about, std::optional<Span> span) {
    if (std::none_of(all.begin(), all.end(), [&](const Local& other) { return other.symbol.name == name; }))
      all.push_back(
          {{name, Symbol::Kind::Field, fmt::format("{}: {}", name, type_text(own)), std::move(about), span}, own});
  };
  for (size_t i = 0; i < type.fields.size(); ++i) add(type.fields[i], type.items[i], "", {});
  std::vector<ModeId> ids;
  for (const ModeChoice& choice : type.modes) ids.insert(ids.end(), choice.begin(), choice.end());
  for (size_t i = 0; i < ids.size(); ++i) {
    const Mode& mode = program_.modes[ids[i]];
    for (const auto& [name, own] : mode.attributes)
      add(name, own, fmt::format("Of {}. {}", mode.name, mode.about),
          ids[i] < kVectorModeCount ? std::nullopt : std::optional(mode.span));
    for (const ModeChoice& choice : mode.host) {
      std::copy_if(choice.begin(), choice.end(), std::back_inserter(ids),
                   [&](ModeId id) { return std::find(ids.begin(), ids.end(), id) == ids.end(); });
    }
  }
  return all;
}

std::optional<Type> Symbols::type_of(const std::string& path, size_t offset) const {
  const size_t dot = path.rfind('.');
  const std::optional<Type> owner = dot == std::string::npos ? std::nullopt : type_of(path.substr(0, dot), offset);
  for (const Local& local : dot == std::string::npos ? variables(offset) : members(owner.value_or(Type()))) {
    if (local.symbol.name == path.substr(dot + 1)) return local.type;
  }
  return std::nullopt;
}

// Where an attribute's name goes in "make mode(" or "as mode(".
std::optional<ModeId> Symbols::mode_being_given(size_t offset) const {
  static const RE2 giving = pattern_of(R"(\b(?:make|as)\s+(NAME)\s*$)");
  const std::string code = code_of(std::string_view(text_).substr(0, offset));
  size_t at = code.find_last_not_of(" \t\n");
  if (at == std::string::npos || (code[at] != '(' && code[at] != ',')) return std::nullopt;
  for (int depth = 0; at > 0 && (depth > 0 || code[at] != '('); --at)
    depth += code[at] == ')' ? 1 : code[at] == '(' ? -1 : 0;
  std::string name;
  return RE2::PartialMatch(code.substr(0, at), giving, &name) ? program_.find_mode(name) : std::nullopt;
}

bool Symbols::wants_mode(size_t offset) const {
  static const RE2 after = pattern_of(
      R"((?:\b(?:make|as|into|on)\s+|NAME:\s*(?:nearest\s+)?)(?:(?:not\s+)?NAME(?:\s*,\s*|\s+or\s+))*(?:not\s+)?$)");
  const size_t line = offset == 0 ? 0 : text_.rfind('\n', offset - 1) + 1;
  const std::string before = text_.substr(line, offset - line);
  const size_t colon = before.rfind(':');
  const bool is_value = colon != std::string::npos && mode_being_given(path_start(text_, line + colon));
  return !is_value && RE2::PartialMatch(before, after);
}

std::vector<Symbol> Symbols::at(size_t offset) const {
  size_t end = offset;
  while (end < text_.size() && in_name(text_[end])) ++end;
  const size_t begin = path_start(text_, end);
  size_t last = end;
  while (last < text_.size() && (in_name(text_[last]) || (text_[last] == '.' && in_name(text_[last + 1])))) ++last;
  if (begin == end || code_of(std::string_view(text_).substr(0, end)).back() == ' ') return {};
  const std::string path = text_.substr(begin, end - begin);
  if (auto constant = named(constants(), text_.substr(begin, last - begin)); !constant.empty()) return constant;
  if (auto part = named(parts(begin), text_.substr(begin, last - begin)); !part.empty()) return {part.front()};
  if (wants_mode(begin) && program_.find_mode(path)) return named(modes(), path);
  const size_t dot = path.rfind('.');
  const auto given = mode_being_given(begin);
  const std::vector<Local> locals = dot != std::string::npos
                                        ? members(type_of(path.substr(0, dot), begin).value_or(Type()))
                                    : given ? members(types::element({{*given}}))
                                            : variables(begin);
  if (auto called = named(functions(), path); text_[end] == '(' && !called.empty()) return called;
  for (const Local& local : locals) {
    if (local.symbol.name == path.substr(dot + 1)) return {local.symbol};
  }
  if (auto notation = named(notations(), path); !notation.empty() && !program_.find_mode(path)) return notation;
  const std::vector<Symbol> mode = named(modes(), path);
  return !mode.empty() ? mode : named(rules(), text_.substr(begin, last - begin));
}

Symbols::Completion Symbols::complete(size_t offset) const {
  const size_t begin = path_start(text_, offset);
  const std::string path = text_.substr(begin, offset - begin);
  Completion completion{begin};
  const auto offer = [&](const auto& more) {
    for (const auto& item : more) {
      if constexpr (requires { item.symbol; }) {
        completion.symbols.push_back(item.symbol);
      } else {
        completion.symbols.push_back(item);
      }
    }
  };
  if (const std::vector<Symbol> own = parts(begin); !own.empty()) {
    offer(text_.substr(0, begin).ends_with("one of ") ? constants() : own);
    return completion;
  }
  const size_t dot = path.rfind('.');
  if (const auto owner = dot == std::string::npos ? std::nullopt : type_of(path.substr(0, dot), begin)) {
    completion.begin += dot + 1;
    offer(members(*owner));
  }
  if (dot != std::string::npos) {
    for (Symbol& constant : constants()) {
      if (!constant.name.starts_with(path.substr(0, dot + 1))) continue;
      constant.name.erase(0, completion.begin - begin);
      completion.symbols.push_back(std::move(constant));
    }
  } else if (const auto given = mode_being_given(begin)) {
    offer(members(types::element({{*given}})));
  } else if (wants_mode(begin)) {
    offer(modes());
  } else {
    offer(variables(begin));
    offer(functions());
    offer(constants());
    offer(notations());
    for (const char* keyword : kKeywords) completion.symbols.push_back({keyword});
  }
  return completion;
}

}  // namespace linewise::lsp
