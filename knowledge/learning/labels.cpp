#include "knowledge/learning/labels.hpp"

#include <fmt/core.h>

#include "dsl/syntax/parser.hpp"
#include "engine/board/vector_modes.hpp"

namespace linewise {

Label::Label(const std::string& text) : name(text.substr(0, text.find(':'))) {
  if (name.size() < text.size()) kind = text.substr(name.size() + 1);
}

std::string tidy_label(const std::string& typed) {
  const auto trimmed = [](const std::string& text) {
    const size_t first = text.find_first_not_of(' ');
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(' ') + 1 - first);
  };
  const Label label(typed);
  std::string name = trimmed(label.name);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == ' ' || c == '-'; }, '_');
  return trimmed(label.kind).empty() ? name : fmt::format("{}:{}", name, trimmed(label.kind));
}

std::string check_label(const std::string& text) {
  constexpr size_t kLongest = 120;
  const Label label(text);
  Diagnostics ignored;
  const std::optional<Node> parsed = parse_expression(label.name, {}, ignored);
  if (text.size() > kLongest || !parsed || parsed->kind != Node::Kind::Name || parsed->text != label.name ||
      label.name.find('.') != std::string::npos)
    return "a class is named with letters, digits and underscores, and not with a word of the rule language";
  // Stored examples and answers may have classes with the names of the modes that were added after these.
  if (std::any_of(vector_modes().begin(), vector_modes().begin() + kRemnant + 1,
                  [&](const Mode& mode) { return mode.name == label.name; }))
    return fmt::format("'{0}' is what the vectoriser calls a stroke; name the class otherwise, such as '{0}_mark'",
                       label.name);
  if (std::any_of(label.kind.begin(), label.kind.end(),
                  [](char c) { return (c >= 0 && c < ' ') || c == '"' || c == '\\'; }))
    return "a kind cannot have quotes, backslashes or control characters";
  return "";
}

std::optional<ModeId> class_mode(const Program& program, const std::string& name) {
  const std::optional<ModeId> mode = program.find_mode(name);
  return mode && *mode >= kVectorModeCount ? mode : std::nullopt;
}

std::optional<size_t> kind_attribute(const Mode& mode) {
  for (size_t i = 0; i < mode.attributes.size(); ++i) {
    const Attribute& own = mode.attributes[i];
    if (own.name == "kind" && (own.type.is(Type::Kind::Text) || own.type.is(Type::Kind::Symbol))) return i;
  }
  return std::nullopt;
}

std::string class_declarations(const std::vector<std::string>& labels, const Program& program, uint32_t apart_from) {
  std::map<std::string, bool> has_kinds;
  for (const std::string& text : labels) {
    const Label label(text);
    const std::optional<ModeId> mode = class_mode(program, label.name);
    if (text != kNothing && (!mode || program.modes[*mode].span.file == apart_from))
      has_kinds[label.name] |= !label.kind.empty();
  }
  std::string lines;
  for (const auto& [name, kinds] : has_kinds)
    lines += fmt::format("object {}{}\n", name, kinds ? "(kind: string)" : "");
  return lines;
}

}  // namespace linewise
