#include "dsl/check/notations.hpp"

#include <fmt/format.h>

#include "dsl/check/notation_steps.hpp"
#include "dsl/syntax/parser.hpp"
#include "engine/builtins/notations.hpp"
#include "primitives/notation/taking.hpp"

namespace linewise {
namespace {

bool alters(const Node& declaration) {
  return declaration.find(Node::Kind::Replace) != nullptr || declaration.find(Node::Kind::Extend) != nullptr;
}

void gather_parts(const Node& declaration, NotationSource& source, Context& context) {
  const Node& own_name = *declaration.find(Node::Kind::Name);
  const SourceFile& file = context.program.sources[declaration.span.file];
  Program::NotationEntry& entry = context.program.notations[context.notation_names.key(own_name)];
  if (!alters(declaration)) entry.own = {comment_above(file, declaration), own_name.span, declaration.span};
  std::set<std::string> written;
  for (const Node& part : declaration.children) {
    const bool named = part.kind == Node::Kind::Production;
    if (!named && part.kind != Node::Kind::Alternatives) continue;
    const Node& name = named ? part[0] : own_name;
    if (!written.insert(name.text).second)
      context.error(name, fmt::format("the part '{}' is written twice; join its alternatives with '|'", name.text));
    if (source.start.empty()) source.start = name.text;
    std::vector<const Node*>& alternatives = source.parts[named ? name.text : source.start];
    if (declaration.find(Node::Kind::Replace) != nullptr) alternatives.clear();
    if (named && alternatives.empty()) entry.parts[name.text] = {comment_above(file, part), name.span, part.span};
    if (named && alternatives.empty() && name.text != source.start) source.unused.emplace(name.text, &name);
    for (const Node& alternative : (named ? part[1] : part).children) alternatives.push_back(&alternative);
  }
}

void gather(const Node& declaration, Context& context) {
  const Node& name = *declaration.find(Node::Kind::Name);
  const std::string key = context.notation_names.key(name);
  const bool known = context.notations.contains(key);
  if (alters(declaration) && !known) {
    context.error(name, fmt::format("there is no notation '{}' to alter{}", name.text,
                                    did_you_mean(name.text, names_in(context.notations))));
  } else if (!alters(declaration) && known) {
    context.error(name, fmt::format("the notation '{}' is already declared at {}; write 'extend notation' to add to it",
                                    name.text, context.program.where(context.program.notations[key].own.span)));
  } else {
    if (!known) context.warn_if_hiding(context.notation_names, name.text, name.span, "notation");
    gather_parts(declaration, context.notations[key], context);
  }
}

/// False if it holds anything but strings that are written out.
bool add_words(const Expression& value, std::vector<std::u32string>& words) {
  if (value.op == Expression::Op::List)
    return std::all_of(value.operands.begin(), value.operands.end(),
                       [&](auto& item) { return add_words(item, words); });
  if (value.op != Expression::Op::Literal || !value.type.is(Type::Kind::Text)) return false;
  if (std::u32string word = value.value.none() ? U"" : SpacedText(value.value.text()).characters; !word.empty())
    words.push_back(std::move(word));
  return true;
}

}  // namespace

void declare_notations(const std::vector<Node>& files, Context& context) {
  std::vector<const Node*> declarations;
  for (const Node& file : files) {
    for (const Node* declaration : file.all(Node::Kind::Notation)) {
      declarations.push_back(declaration);
      if (!alters(*declaration)) context.notation_names.declare((*declaration)[0].text, (*declaration)[0].span);
    }
  }
  context.notation_names.settle();
  std::stable_partition(declarations.begin(), declarations.end(), [](const Node* own) { return !alters(*own); });
  for (const Node* declaration : declarations) gather(*declaration, context);
  for (auto& [key, source] : context.notations) {
    compile_steps(source, context);
    Program::NotationEntry& entry = context.program.notations[key];
    entry.notation = source.compiled;
    entry.type = parse_type(*source.compiled);
  }
}

void finish_notations(Context& context) {
  for (const auto& [key, source] : context.notations) {
    for (const auto& [step, name] : source.lists) {
      const auto constant = context.constants.find(context.constant_names.key(*name));
      if (constant == context.constants.end()) {
        context.error(*name, fmt::format("unknown constant '{}'{}", name->text,
                                         did_you_mean(name->text, names_in(context.constants))));
        continue;
      }
      constant->second.used = true;
      const Expression& value = constant->second.compiled;
      if (!value.type.is(Type::Kind::Invalid) && !add_words(value, source.compiled->steps[step].words))
        context.error(*name, fmt::format("'one of' needs a list of strings, and '{}' is none", name->text));
    }
  }
}

}  // namespace linewise
