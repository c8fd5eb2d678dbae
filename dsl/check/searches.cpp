#include "dsl/check/searches.hpp"

#include <fmt/format.h>

#include <charconv>

namespace linewise {
namespace {

constexpr std::string_view kSearchPrefix = "search_for_";

}  // namespace

Searches::Searches(std::vector<Node>& files) {
  for (Node& file : files) visit(file);
  // A pack may have such a mode of its own, unless it searches.
  for (const Node& file : files) {
    for (const Node* mode : by_priority_.empty() ? file.all(Node::Kind::Mode) : std::vector<const Node*>()) {
      if ((*mode)[0].text.starts_with(kSearchPrefix)) targets_.erase((*mode)[0].text.substr(kSearchPrefix.size()));
    }
  }
}

void Searches::visit(Node& node) {
  for (Node& child : node.children) {
    visit(child);
    if (node.kind == Node::Kind::Choice && child.text.starts_with(kSearchPrefix))
      targets_.emplace(child.text.substr(kSearchPrefix.size()), child.span);
  }
  if (node.kind != Node::Kind::Search) return;
  const Span place = node[0].span;
  long long priority = 0;
  if (const Node* given = node.find(Node::Kind::Priority)) {
    priority = std::numeric_limits<long long>::max();  // It stays so if the number is too long, and is then refused.
    std::from_chars((*given)[0].text.data(), (*given)[0].text.data() + (*given)[0].text.size(), priority);
  }
  targets_[node[0].text] = place;
  node.kind = Node::Kind::Make;
  node.children[0].text = fmt::format("{}{}", kSearchPrefix, node[0].text);
  by_priority_[priority].insert(node[0].text);
  Node value{Node::Kind::Quantity, place, {}, {{Node::Kind::Number, place, std::to_string(std::abs(priority))}}};
  if (priority < 0) value = {Node::Kind::Prefix, place, {}, {{Node::Kind::Operator, place, "-"}, value}};
  node.children.push_back({Node::Kind::Argument, place, {}, {{Node::Kind::Name, place, "priority"}, value}});
}

SourceFile Searches::queue() const {
  std::string text = "phases searching\n\n## A search that has had its turn. Its shape is its region.\nmode searched\n";
  for (const auto& [target, place] : targets_) {
    text += fmt::format(
        "\n## A region in which {} is sought. Its parts are what led to that.\n"
        "mode {}{}(priority: number, relation: string)\n",
        target, kSearchPrefix, target);
  }
  text += "\nruleset searches in phase searching {";
  for (const auto& [priority, modes] : by_priority_) {
    text += fmt::format(R"(
  ## The oldest search of the lowest priority number has its turn.
  rule turn_{0}{1} priority {2} oldest first
  when
    region: {3} where region.priority == {2}
  then
    mark region as searched
)",
                        priority < 0 ? "minus_" : "", std::abs(priority), priority, fmt::join(modes, " or "));
  }
  return {kSource, text + "}\n"};
}

void Searches::check_targets(const Context& context) const {
  for (const auto& [target, place] : targets_) context.mode({Node::Kind::Name, place, target});
}

void Searches::check_answers(const Context& context) const {
  const Program& program = context.program;
  std::set<ModeId> read;
  for (const Clause& clause : program.clauses) {
    if (program.sources[program.rules[clause.rule].span.file].name == kSource) continue;
    for (const Pattern& pattern : clause.patterns) {
      for (const ModeChoice& choice : pattern.modes) read.insert(choice.begin(), choice.end());
    }
  }
  for (const auto& [target, place] : targets_) {
    const std::string name = fmt::format("{}{}", kSearchPrefix, target);
    if (read.contains(program.find_mode(name).value_or(kNoId))) continue;
    context.diagnostics.warning(
        place,
        fmt::format("nothing answers this search: '{}' is not in the network, and no rule reads '{}'", target, name));
  }
}

}  // namespace linewise
