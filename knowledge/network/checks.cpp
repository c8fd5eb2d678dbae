#include <fmt/format.h>

#include <boost/range/iterator_range.hpp>

#include "engine/match/evaluator.hpp"
#include "knowledge/network/network.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

class NetworkChecker {
  using Edge = Network::edge_descriptor;
  using Type = NetworkRelation::Type;

 public:
  NetworkChecker(const Network& network, const Program& program, Diagnostics& diagnostics)
      : network_(network), program_(program), diagnostics_(diagnostics) {}

  void reach() const {
    std::vector<bool> reached(num_vertices(network_));
    std::vector<size_t> open;
    for (size_t i = 0; i < reached.size(); ++i) {
      if (network_[i].start || network_[i].text("sweep") == "true" || is_sought_by_rule(network_[i])) open.push_back(i);
    }
    while (!open.empty()) {
      const size_t next = open.back();
      open.pop_back();
      if (reached[next]) continue;
      reached[next] = true;
      for (const Edge edge : boost::make_iterator_range(out_edges(next, network_))) {
        if (network_[edge].type != Type::Negative) open.push_back(target(edge, network_));
      }
    }
    for (size_t i = 0; i < reached.size(); ++i) {
      if (reached[i]) continue;
      diagnostics_.warning(
          network_[i].name.span,
          fmt::format("no search reaches '{}', so {}; add a relation to it, or put it under 'start'",
                      network_[i].name.text,
                      network_[i].swept ? "only the last sweep can find it" : "it can never be found"));
    }
  }

  void ranges(const Concept& own) const {
    for (const Trait& trait : own.traits) {
      const bool empty = trait.is_feature && on_every_sheet([&](Evaluator& evaluator) {
                           const Value range = value(own, trait.key.text, evaluator);
                           return range.is<Interval>() && range.range().size() < 0;
                         });
      if (empty)
        diagnostics_.error(trait.values.front().span, "nothing lies in this range: its start is above its end");
    }
  }

  void contradictions() const {
    for (const Edge needed : relations_of(network_)) {
      for (const Edge banned : relations_of(network_)) {
        if (network_[needed].type != Type::Essential || network_[banned].type != Type::Negative ||
            !covers(banned, needed))
          continue;
        diagnostics_.error(
            network_[banned].name.span,
            fmt::format("this forbids what '{}' at {} demands, so no {} can stand", network_[needed].name.text,
                        program_.where(network_[needed].name.span), network_[source(needed, network_)].name.text));
      }
    }
  }

 private:
  bool is_sought_by_rule(const Concept& object) const {
    const auto mode = program_.find_mode("search_for_" + object.name.text);
    return std::any_of(program_.clauses.begin(), program_.clauses.end(), [&](const Clause& clause) {
      return program_.sources[program_.rules[clause.rule].span.file].name != kNetworkSource &&
             std::any_of(clause.actions.begin(), clause.actions.end(),
                         [&](auto& a) { return a.kind == Action::Kind::Make && a.mode == mode; });
    });
  }

  Value value(const Concept& own, const std::string& key, Evaluator& evaluator) const {
    const auto found = program_.constants.find(own.constant(key));
    return own.find(key) == nullptr || found == program_.constants.end() ? Value()
                                                                         : evaluator.evaluate(found->second.value, {});
  }

  /// Units such as `pen` and `mm` have no fixed ratio, so a fault must show on very different sheets.
  template <class Holds>
  static bool on_every_sheet(const Holds& holds) {
    const Blackboard empty(0);
    for (const Scale scale : {Scale{6, 6, 20}, Scale{24, 1.5, 120}, Scale{24, 2, 15}}) {
      const Sheet sheet{{}, {}, scale};
      Scene scene(empty, sheet);
      Evaluator evaluator(scene);
      if (!holds(evaluator)) return false;
    }
    return true;
  }

  /// Whether the negative relation finds all that the essential one does.
  bool covers(Edge banned, Edge needed) const {
    const NetworkRelation& no = network_[banned];
    const NetworkRelation& yes = network_[needed];
    const bool same =
        source(banned, network_) == source(needed, network_) && target(banned, network_) == target(needed, network_);
    const bool reversed =
        source(banned, network_) == target(needed, network_) && target(banned, network_) == source(needed, network_);
    const bool tested =
        std::any_of(no.traits.begin(), no.traits.end(), [](auto& t) { return t.is_feature || t.key.text == "test"; });
    const bool placed = no.find("at") == nullptr || (same && no.text("at") == yes.text("at"));
    if (!(same || reversed) || tested || !placed || no.find("along") != nullptr || no.find("across") != nullptr)
      return false;
    return on_every_sheet([&](Evaluator& evaluator) {
      const auto size = [&](const Concept& own, const char* key) {
        const Value given = value(own, key, evaluator);
        return given.is<double>() ? given.number() : 0;
      };
      return size(no, "within") >= size(yes, "within") + std::hypot(size(yes, "along"), size(yes, "across"));
    });
  }

  const Network& network_;
  const Program& program_;
  Diagnostics& diagnostics_;
};

}  // namespace

void check_network(const Network& network, const Program& program, Diagnostics& diagnostics) {
  const NetworkChecker checker(network, program, diagnostics);
  for (const auto vertex : boost::make_iterator_range(vertices(network))) checker.ranges(network[vertex]);
  for (const auto edge : relations_of(network)) checker.ranges(network[edge]);
  checker.contradictions();
  checker.reach();
}

}  // namespace linewise
