#include "knowledge/network/network.hpp"

#include <fmt/format.h>

#include <boost/range/iterator_range.hpp>
#include <charconv>

#include "dsl/syntax/parser.hpp"

namespace linewise {
namespace {

class NetworkBuilder {
 public:
  NetworkBuilder(const NetworkDescription& description, Diagnostics& diagnostics) : diagnostics_(diagnostics) {
    for (const Concept& object : description.objects) {
      if (object.find("from") == nullptr)
        diagnostics.error(object.name.span,
                          fmt::format("'{}' needs 'from', such as 'line' or 'circle'", object.name.text));
      check_expressions(object);
      names_.push_back(object.name.text);
      add_vertex({object, false, choice(object, "sweep", {"true", "false"}) == 0,
                  choice(object, "report", {"true", "false"}) == 0},
                 network);
    }
    for (const Word& name : description.start) {
      if (const auto vertex = object_named(name)) network[*vertex].start = true;
    }
    for (const Concept& relation : description.relations) add(relation);
  }

  Network network;

 private:
  std::optional<size_t> object_named(const Word& name) const {
    const auto found = std::find(names_.begin(), names_.end(), name.text);
    if (found != names_.end()) return found - names_.begin();
    diagnostics_.error(name.span,
                       fmt::format("the network has no object '{}'{}", name.text, did_you_mean(name.text, names_)));
    return std::nullopt;
  }

  /// The first is the default.
  size_t choice(const Concept& own, const char* key, const std::vector<std::string>& allowed) const {
    const auto found = std::find(allowed.begin(), allowed.end(), own.text(key, allowed.front()));
    if (found != allowed.end()) return found - allowed.begin();
    diagnostics_.error(own.find(key)->values.front().span,
                       fmt::format("'{}' is one of: {}", key, fmt::join(allowed, ", ")));
    return 0;
  }

  /// They are pasted into rules, so each must be whole by itself.
  void check_expressions(const Concept& own) const {
    for (const Trait& trait : own.traits) {
      const std::string& key = trait.key.text;
      for (const Word& value : key == "test" || key == "at" || key == "as" || key == "repair" || key == "direct"
                                   ? trait.values
                                   : std::vector<Word>()) {
        const std::optional<Node> parsed = parse_expression(value.text, value.span, diagnostics_);
        if (parsed && key != "test" && key != "at" && parsed->kind != Node::Kind::Name)
          diagnostics_.error(value.span, fmt::format("'{}' takes a name", key));
      }
    }
  }

  int priority_of(const Concept& relation, int fallback) const {
    const std::string text = relation.text("priority", std::to_string(fallback));
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), fallback);
    if (error != std::errc() || end != text.data() + text.size() || fallback < 0 || fallback >= kSweepPriority) {
      diagnostics_.error(relation.find("priority")->values.front().span,
                         fmt::format("a priority is a whole number from 0 to {}", kSweepPriority - 1));
    }
    return fallback;
  }

  void refuse_together(const Concept& relation, const char* one, const char* other) const {
    if (relation.find(one) != nullptr && relation.find(other) != nullptr)
      diagnostics_.error(relation.find(other)->key.span, fmt::format("give either '{}' or '{}'", one, other));
  }

  void add(const Concept& described) {
    const size_t type = choice(described, "type", {"optional", "essential", "negative", "none"});
    if (type == 3) return;
    if (described.find("from") == nullptr || described.find("to") == nullptr) {
      diagnostics_.error(
          described.name.span,
          fmt::format("there is no relation '{}' to alter, and a new one needs 'from' and 'to'", described.name.text));
      return;
    }
    NetworkRelation relation{described, static_cast<NetworkRelation::Type>(type),
                             priority_of(described, type == 0 ? 5 : 1)};
    check_expressions(relation);
    refuse_together(relation, "within", "along");
    refuse_together(relation, "within", "across");
    refuse_together(relation, "repair", "direct");
    for (const char* key : {"as", "repair", "direct"}) {
      if (relation.type == NetworkRelation::Type::Negative && relation.find(key) != nullptr)
        diagnostics_.error(relation.find(key)->key.span, fmt::format("a negative relation cannot have '{}'", key));
    }
    const auto from = object_named(relation.find("from")->values.front());
    const auto to = object_named(relation.find("to")->values.front());
    if (!from || !to) return;
    for (const char* suffix : relation.text("at") == "ends" ? std::vector{"_start", "_end"} : std::vector{""}) {
      relation.suffix = suffix;
      relation.order = num_edges(network);
      add_edge(*from, *to, relation, network);
    }
  }

  Diagnostics& diagnostics_;
  std::vector<std::string> names_;
};

}  // namespace

Network build_network(const NetworkDescription& description, Diagnostics& diagnostics) {
  return NetworkBuilder(description, diagnostics).network;
}

std::vector<Network::edge_descriptor> relations_of(const Network& network) {
  std::vector<Network::edge_descriptor> all(num_edges(network));
  for (const auto edge : boost::make_iterator_range(edges(network))) all[network[edge].order] = edge;
  return all;
}

std::string network_picture(const Network& network) {
  const auto label = [](const Concept& own, std::string text) {
    for (const Trait& trait : own.traits) {
      if (!trait.is_feature && trait.key.text != "within" && trait.key.text != "reads") continue;
      text += fmt::format("\\n{}: ", trait.key.text);
      for (const char c : trait.values.front().text)
        text.append(c == '"' || c == '\\' ? "\\" : "").append(1, c < ' ' && c >= 0 ? ' ' : c);
    }
    return text;
  };
  std::string text =
      "digraph network {\n  rankdir=LR\n  node [shape=box, style=rounded, fontname=Helvetica]\n  edge "
      "[fontname=Helvetica, fontsize=10]\n";
  for (const auto vertex : boost::make_iterator_range(vertices(network))) {
    const NetworkObject& object = network[vertex];
    text += fmt::format("  \"{}\" [label=\"{}\"{}]\n", object.name.text, label(object, object.name.text),
                        object.start ? ", peripheries=2" : "");
  }
  constexpr std::array kTypes{"optional", "essential", "negative"};
  constexpr std::array kStyles{"style=dashed", "style=bold", "color=red, arrowhead=tee"};
  for (const auto edge : relations_of(network)) {
    const NetworkRelation& relation = network[edge];
    if (relation.suffix == "_end") continue;
    const auto type = static_cast<size_t>(relation.type);
    text += fmt::format("  \"{}\" -> \"{}\" [label=\"{}\", {}]\n", network[source(edge, network)].name.text,
                        network[target(edge, network)].name.text,
                        label(relation, fmt::format("{}, priority {}", kTypes.at(type), relation.priority)),
                        kStyles.at(type));
  }
  return text + "}\n";
}

}  // namespace linewise
