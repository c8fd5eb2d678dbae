#include "dsl/check/declarations.hpp"

#include <fmt/core.h>

#include "dsl/syntax/parser.hpp"
#include "engine/board/vector_modes.hpp"

namespace linewise {

constexpr size_t kMostDeclarations = 1000;

void declare_modes(const std::vector<Node>& files, Context& context) {
  Program& program = context.program;
  program.modes = vector_modes();
  const auto is_mode = [](const Node& item) {
    return item.kind == Node::Kind::Mode || item.kind == Node::Kind::Object || item.kind == Node::Kind::Input;
  };
  for (const Node& file : files) {
    for (const Node& item : file.children) {
      if (is_mode(item)) context.mode_names.declare(item[0].text, item[0].span);
    }
  }
  context.mode_names.settle();
  std::vector<const Node*> declarations;
  for (const Node& file : files) {
    for (const Node& item : file.children) {
      if (!is_mode(item)) continue;
      const Node& name = item[0];
      const std::string key = context.mode_names.key(name);
      if (const auto earlier = program.find_mode(key); earlier && *earlier >= kVectorModeCount) {
        context.error(name, fmt::format("mode '{}' is already declared at {}", name.text,
                                        program.where(program.modes[*earlier].span)));
        continue;
      }
      if (declarations.size() == kMostDeclarations) {
        context.error(name, fmt::format("a pack can have at most {} modes", kMostDeclarations));
        break;
      }
      declarations.push_back(&item);
      program.modes.push_back(
          {key, {}, item.kind == Node::Kind::Object, comment_above(program.sources[item.span.file], item)});
      program.modes.back().input = item.kind == Node::Kind::Input;
      program.modes.back().span = name.span;
    }
  }
  for (size_t i = 0; i < declarations.size(); ++i) {
    const Node* host = declarations[i]->find(Node::Kind::Modes);
    if (host == nullptr) continue;
    if (const Node* without = host->find(Node::Kind::Without)) context.error(*without, "'on' cannot exclude a mode");
    program.modes[kVectorModeCount + i].host = context.element_type(*host).modes;
  }
  for (size_t i = 0; i < declarations.size(); ++i) {
    program.modes[kVectorModeCount + i].attributes = context.parameters(*declarations[i]);
    for (const Node* parameter : declarations[i]->all(Node::Kind::Parameter)) {
      const Node& name = (*parameter)[0];
      if (name.text == "class" || name.text == "confidence" || name.text == "rule") {
        context.error(name,
                      fmt::format("an attribute cannot be called '{}': every result has that property", name.text));
      }
    }
  }
}

void declare_functions(const std::vector<Node>& files, Context& context) {
  for (const Node& file : files) {
    for (const Node* definition : file.all(Node::Kind::Define)) {
      const Node& first = (*definition)[0];
      if (first.kind != Node::Kind::Replace) context.function_names.declare(first.text, first.span);
    }
  }
  context.function_names.settle();
  for (const bool replacing : {false, true}) {
    for (const Node& file : files) {
      for (const Node* definition : file.all(Node::Kind::Define)) {
        if ((definition->find(Node::Kind::Replace) != nullptr) != replacing) continue;
        const Node& name = *definition->find(Node::Kind::Name);
        const std::string key = context.function_names.key(name);
        if (!replacing) context.warn_if_hiding(context.function_names, name.text, name.span, "define");
        const auto earlier = context.functions.find(key);
        if (replacing && earlier == context.functions.end()) {
          context.error(name, fmt::format("there is no function '{}' to replace{}", name.text,
                                          did_you_mean(name.text, names_in(context.functions))));
        } else if (!replacing && earlier != context.functions.end()) {
          context.error(name, fmt::format("'{}' is already defined at {}; write 'replace define' to replace it",
                                          name.text, context.program.where(earlier->second.body->span)));
        }
        context.functions[key] = {&definition->children.back(), context.parameters(*definition)};
        context.program.functions[key] = {comment_above(context.program.sources[name.span.file], *definition),
                                          name.span, definition->span};
      }
    }
  }
}

void declare_phases(const std::vector<Node>& files, Context& context) {
  std::vector<const Node*> unplaced;
  std::multimap<std::string, std::string> comes_after;
  NameTable& names = context.phase_names;
  for (const Node& file : files) {
    for (const Node* list : file.all(Node::Kind::Phases)) {
      for (const Node& phase : list->children) names.declare(phase.text, phase.span);
    }
  }
  names.settle();
  for (const Node& file : files) {
    for (const Node* list : file.all(Node::Kind::Phases)) {
      for (size_t i = 0; i < list->children.size(); ++i) {
        unplaced.push_back(&(*list)[i]);
        if (i > 0) comes_after.emplace(names.key((*list)[i]), names.key((*list)[i - 1]));
      }
    }
  }
  if (unplaced.size() > kMostDeclarations / 4) {
    context.error(*unplaced.back(),
                  fmt::format("the 'phases' lists of a pack can have at most {} entries", kMostDeclarations / 4));
    return;
  }
  std::vector<std::string>& order = context.program.phases;
  const auto ready = [&](const Node* phase) {
    const auto [first, last] = comes_after.equal_range(names.key(*phase));
    return std::all_of(first, last,
                       [&](auto& pair) { return std::find(order.begin(), order.end(), pair.second) != order.end(); });
  };
  while (!unplaced.empty()) {
    auto next = std::find_if(unplaced.begin(), unplaced.end(), ready);
    if (next == unplaced.end()) {
      next = unplaced.end() - 1;
      context.error(**next, fmt::format("the 'phases' lists contradict each other about '{}'", (*next)->text));
    }
    order.push_back(names.key(**next));
    std::erase_if(unplaced, [&](const Node* phase) { return names.key(*phase) == order.back(); });
  }
}

}  // namespace linewise
