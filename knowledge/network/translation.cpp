// An element that a search finds becomes `provisional_x`, and posts one search for each relation from x. When its
// essential searches have found their partners it becomes an `x`; if one fails, or a negative one succeeds, it becomes
// `rejected_x`, and truth maintenance takes back the label and all that was found from it. All of this is done at
// priorities below zero, so that one search is over before the next has its turn.
#include "knowledge/network/translation.hpp"

#include <fmt/format.h>

#include <boost/range/iterator_range.hpp>

#include "knowledge/network/criteria.hpp"

namespace linewise {
namespace {

using Edge = Network::edge_descriptor;
using RelationType = NetworkRelation::Type;

/// Fit for a comment or a string.
std::string one_line(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return (c >= 0 && c < ' ') || c == '\\'; }, ' ');
  std::replace(text.begin(), text.end(), '"', '\'');
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

class Translator {
 public:
  Translator(const Network& network, Compiler& compiler)
      : network_(network), criteria_(compiler), out_(kNetworkSource) {
    const std::vector<Edge> relations = relations_of(network);
    out_.from(network[0].name.span);
    for (const Edge edge : relations) {
      if (const Trait* recipe = recipe_of(network[edge])) {
        out_.from(recipe->key.span).add("use common.second_look\n").from(network[0].name.span);
        break;
      }
    }
    out_.add(
        "phases searching\n\n## An element that the network has given a label.\nmode labelled\n\n"
        "## A label that was taken back, and why.\nobject rejection(label: symbol, reason: string)\n");
    beginnings();
    for (const auto vertex : boost::make_iterator_range(vertices(network))) object(vertex);
    for (const Edge edge : relations) relation(edge);
  }

  const SourceFile& source() const { return out_.source(); }

 private:
  static const Trait* recipe_of(const Concept& relation) {
    return relation.find("repair") != nullptr ? relation.find("repair") : relation.find("direct");
  }

  void rule(const Span& place, const std::string& about, const std::string& name, int priority, bool lasting = false) {
    out_.from(place).add("\n  ## {}\n  rule {} priority {}{}\n  when\n", about, name, priority,
                         lasting ? " lasting" : "");
  }

  void beginnings() {
    const auto searches = [&](const char* name, const char* about, const char* condition, int priority,
                              double confidence, auto wanted) {
      bool first = true;
      for (const auto vertex : boost::make_iterator_range(vertices(network_))) {
        const NetworkObject& own = network_[vertex];
        if (!wanted(own)) continue;
        if (std::exchange(first, false)) {
          rule(own.name.span, about, name, priority);
          out_.add("    {}\n  then\n", condition);
        }
        out_.from(own.name.span)
            .add("    search {} in network.area priority {} confidence {}\n", own.name.text, priority, confidence);
      }
    };
    out_.add("\nruleset network in phase searching {{");
    searches("start", "The objects to start from.", "network.context", 0, 1, [](auto& own) { return own.start; });
    searches("sweep", "What no search has reached.", "network.context and network.sweep", kSweepPriority, 0.6,
             [](auto& own) { return own.swept && !own.start; });
    searches("without_context", "Everything, by its own features alone.", "not network.context", kSweepPriority, 0.6,
             [](auto&) { return true; });
    out_.add("}}\n");
  }

  /// What an element must be: as a pattern has it, or less any `not`, as a declaration does.
  void host(const NetworkObject& own, bool declaring) {
    const char* separator = "";
    for (const Word& word : own.find("from")->values) {
      const size_t cut = word.text.starts_with("not ") ? 0 : word.text.find(", not ");
      if (declaring && cut == 0) continue;
      out_.add("{}", std::exchange(separator, ", "))
          .copy({declaring ? word.text.substr(0, cut) : word.text, word.span});
    }
  }

  void declare(const NetworkObject& own, const std::string& about, const std::string& head) {
    out_.from(own.name.span).add("\n## {}\n{} on ", about, head);
    host(own, true);
    out_.add("\n");
  }

  /// The conditions on `it`, and the label.
  void label(const NetworkObject& own, const NetworkRelation* relation) {
    const std::string& name = own.name.text;
    out_.from(own.find("from")->key.span).add("    it: ");
    host(own, false);
    out_.add(", not labelled, not rejected_{} where ", name);
    if (relation != nullptr)
      out_.from(relation->find("within") != nullptr ? relation->find("within")->key.span : relation->name.span);
    out_.add("near(it, region, 0mm)\n");
    if (relation != nullptr) criteria_.write(*relation, true, out_);
    criteria_.write(own, false, out_);
    const char* const reading =
        criteria_.reads_by_notation(own) ? " * reading.certainty, text: reading.text,\n"
                                           "      text_box: box(it, direction(it) + (if turned then 180deg else 0deg))"
        : own.find("reads") != nullptr   ? ", text: reading.text, text_box: box(it, reading.direction)"
                                         : "";
    out_.from(own.name.span)
        .add("  then\n    mark it as provisional_{}(certainty: confidence(region){})\n    mark it as labelled\n", name,
             reading);
  }

  void object(size_t vertex) {
    const NetworkObject& own = network_[vertex];
    const std::string& name = own.name.text;
    const bool reads = own.find("reads") != nullptr;
    std::vector<std::string> attributes;
    std::vector<std::string> values;
    if (reads) attributes = {"text: string", "text_box: polygon", "value: number"};
    if (reads) values = {"text: it.text", "text_box: it.text_box", R"(value: number(capture(it.text, "\d*[.,]?\d+")))"};
    std::vector<const NetworkRelation*> essentials;
    for (const Edge edge : boost::make_iterator_range(out_edges(vertex, network_))) {
      const NetworkRelation& relation = network_[edge];
      if (relation.type == RelationType::Essential) essentials.push_back(&relation);
      if (relation.find("as") == nullptr) continue;
      const bool worded = network_[target(edge, network_)].find("reads") != nullptr;
      const std::string attribute = relation.text("as") + relation.suffix;
      attributes.push_back(fmt::format(
          "{}: {}", attribute, worded ? "string" : "provisional_" + network_[target(edge, network_)].name.text));
      values.push_back(fmt::format("{}: item([link.partner{} for link: link_{} where part_of(it, link)], 1)", attribute,
                                   worded ? ".text" : "", relation.title()));
    }
    const auto bracketed = [](const auto& items) {
      return items.empty() ? "" : fmt::format("({})", fmt::join(items, ", "));
    };
    declare(own, one_line(own.text("about", "An object of the network.")),
            fmt::format("{} {}{}", own.reported ? "object" : "mode", name, bracketed(attributes)));
    declare(own, fmt::format("What a search has found as {}, whether or not its relations hold yet.", name),
            fmt::format("mode provisional_{}(certainty: number{})", name,
                        reads ? ", text: string, text_box: polygon" : ""));
    declare(own, "What has lost that label.", fmt::format("mode rejected_{}(reason: string)", name));

    out_.add("\nruleset finding_{} in phase searching {{", name);
    rule(own.name.span, "One with the right features, in a region that the start, the sweep or a rule gave.",
         "in_region", -50);
    out_.add("    region: search_for_{}, searched where not known(region.relation)\n", name);
    label(own, nullptr);
    rule(own.name.span, "Its essential relations hold.", "confirm", -30);
    out_.add("    it: provisional_{}\n", name);
    for (const NetworkRelation* relation : essentials) {
      out_.from(relation->name.span)
          .add("{}      exists link: link_{} where part_of(it, link)\n",
               relation == essentials.front() ? "    either {\n      network.context\n" : "", relation->title());
    }
    out_.from(own.name.span)
        .add("{}  then\n    mark it as {}{} confidence it.certainty\n",
             essentials.empty() ? "" : "    } or {\n      not network.context\n    }\n", name, bracketed(values));
    rule(own.name.span, "It was rejected, and has no other label.", "report", 2 * kSweepPriority);
    out_.add(
        "    it: rejected_{0}, not labelled\n  then\n    make rejection(label: symbol(\"{0}\"), reason: it.reason) at "
        "it from it\n}}\n",
        name);
  }

  void region(const NetworkRelation& own) {
    const std::string at = own.suffix.empty() ? own.text("at", "source") : own.suffix.substr(1);
    out_.add("    let place = ");
    if (at == "start" || at == "end" || at == "an_end") {
      out_.add("{}(source)\n", at == "an_end" ? "ends" : at);
    } else if (at == "middle") {
      out_.add("ray(source, direction(source))\n");
    } else {
      out_.copy({at, own.find("at") != nullptr ? own.find("at")->values.front().span : own.name.span}).add("\n");
    }
    const auto size = [&](const char* key) {
      if (own.find(key) != nullptr) out_.from(own.find(key)->key.span);
      out_.add(", {}", own.find(key) != nullptr ? own.constant(key) : "2pen").from(own.name.span);
    };
    out_.add("    let region = around(place");
    for (const char* key : own.find("along") != nullptr || own.find("across") != nullptr
                               ? std::vector{"along", "across"}
                               : std::vector{"within"})
      size(key);
    out_.add(")\n");
  }

  void relation(Edge edge) {
    const NetworkRelation& own = network_[edge];
    const NetworkObject& sought = network_[target(edge, network_)];
    const Span& place = own.name.span;
    const std::string& from = network_[boost::source(edge, network_)].name.text;
    const std::string& to = sought.name.text;
    const std::string name = own.title();
    const std::string searched = fmt::format(
        "    region: search_for_{}, searched where region.relation == \"{}\"\n"
        "    source: provisional_{} where part_of(source, region)\n",
        to, name, from);
    const std::string unanswered = fmt::format("    no link: link_{} where part_of(source, link)\n", name);
    const auto reject = [&](const std::string& reason) {
      out_.from(place).add("  then\n    mark source as rejected_{}(reason: \"{}{}{}\")\n", from, reason,
                           own.find("about") != nullptr ? ": " : "", one_line(own.text("about")));
    };
    const bool negative = own.type == RelationType::Negative;
    if (!negative)
      out_.from(place).add("\n## From {} to the nearest {} that it has found.\nmode link_{}(partner: provisional_{})\n",
                           from, to, name, to);
    out_.from(place).add("\nruleset {} in phase searching {{", name);
    rule(place, one_line(own.text("about", fmt::format("Each {} asks for {}.", from, to))), "ask", -35);
    out_.add("    network.context\n    source: provisional_{}\n", from);
    region(own);
    out_.add("  then\n    search {}(relation: \"{}\") in region priority {} from source confidence source.certainty\n",
             to, name, own.priority);
    if (negative) {
      rule(place, "One is there.", "forbid", -10, true);
      out_.add("{}    it: {} where near(it, region, 0)\n", searched, to);
      criteria_.write(own, true, out_);
      reject(fmt::format("a {} is too near", to));
      out_.add("}}\n");
      return;
    }
    rule(place, "One with the right features that passes the relation's tests.", "find", -50);
    out_.add("{}", searched);
    label(sought, &own);
    rule(place, "The nearest of those, whoever labelled it.", "link", -40);
    out_.add("{}    it: nearest provisional_{} to center(region) where near(it, region, 0)\n", searched, to);
    criteria_.write(own, true, out_, "      , ");
    out_.from(place).add("  then\n    make link_{}(partner: it) at segment(region, it) from source\n", name);
    if (const Trait* recipe = recipe_of(own)) {
      rule(recipe->key.span, "The scan is looked at again.", recipe->key.text, -20, true);
      out_.add("    network.repair\n{}{}  then\n    make window(recipe: ", searched,
               recipe->key.text == "repair" ? unanswered : "");
      out_.from(recipe->values.front().span).add("recipe.{}", recipe->values.front().text).from(recipe->key.span);
      out_.add(") at around(region, {}) from region\n",
               own.find("margin") != nullptr ? own.constant("margin") : "2letter");
    }
    if (own.type == RelationType::Essential) {
      rule(place, "There is none.", "reject", -10, true);
      out_.add("{}{}", searched, unanswered);
      reject(fmt::format("no {} was found", to));
    }
    out_.add("}}\n");
  }

  const Network& network_;
  Criteria criteria_;
  GeneratedText out_;
};

}  // namespace

SourceFile network_defaults() {
  return {"<network>.yaml", R"(library: true
constants:
  network.area:
    value: around(sheet(), 0)
    about: Where the start objects are sought and the last sweep goes.
  network.context: {value: true, about: Whether relations are used.}
  network.sweep: {value: true, about: Whether there is a last sweep.}
  network.repair: {value: true, about: Whether recipes are run.}
  network.likeness: {value: 0.85, about: The least resemblance for looks_like.}
  network.legibility: {value: 0.5, about: The least confidence for reads.}
  network.turning: {value: 0.1, about: How much better a text must read on its head than upright to be taken so.}
)"};
}

SourceFile translate_network(const Network& network, Compiler& compiler) {
  return Translator(network, compiler).source();
}

}  // namespace linewise
