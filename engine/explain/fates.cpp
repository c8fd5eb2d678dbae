#include "engine/explain/fates.hpp"

#include <fmt/core.h>

#include "engine/explain/phrases.hpp"

namespace linewise {
namespace {

class FateFinder {
 public:
  FateFinder(const Replay& replay, const FateQuery& query)
      : replay_(replay), history_(replay.history), query_(query), phrases_(replay) {}

  /// Nothing if the firing is not of interest.
  std::optional<double> remoteness(const History::Firing& firing) const {
    std::vector<ShapePointer> shapes;
    for (const FactId fact : firing.gave) {
      if (counts(fact)) shapes.push_back(history_.elements[history_.facts[fact].element].shape);
    }
    for (const uint32_t id : firing.losses) {
      const History::Loss& loss = history_.losses[id];
      if (counts(loss.mode, loss.subject))
        shapes.push_back(loss.subject == kNoId ? loss.shape : history_.elements[loss.subject].shape);
    }
    if (shapes.empty() && !query_.modes.empty()) return std::nullopt;
    if (query_.subject != kNoId) return 0;
    for (const ElementId element : bound(firing)) shapes.push_back(history_.elements[element].shape);
    bool near = !query_.focus.shape;
    for (const ShapePointer& shape : shapes) near = near || query_.focus.reaches(shape);
    if (!near) return std::nullopt;
    double least = query_.focus.shape ? 1 : 0;
    double total = 0;
    for (const ShapePointer& shape : shapes) {
      const double own = query_.focus.remoteness(shape);
      least = shape ? std::min(least, own) : least;
      total += own;
    }
    return 0.8 * least + 0.2 * total / std::max<double>(1, double(shapes.size()));
  }

  Fate fate(FiringId id, double remoteness) const {
    const History::Firing& firing = history_.firings[id];
    const Clause& clause = replay_.program.clauses[firing.clause];
    const std::string bindings = phrases_.bindings(clause, firing.frame);
    Fate fate{remoteness,
              false,
              {Note::Kind::Rule,
               fmt::format("{} did fire, at step {}{}{}", phrases_.rule(clause), id + 1,
                           bindings.empty() ? "" : ", with ", bindings),
               replay_.program.rules[clause.rule].span, bound(firing)}};
    std::vector<Note>& lines = fate.note.children;
    for (const FactId fact : firing.gave) {
      if (!counts(fact)) continue;
      const bool stands = history_.stands(fact, replay_.now());
      fate.stands = fate.stands || stands;
      lines.push_back(stands ? Note{Note::Kind::Holds,
                                    fmt::format("there is {}", phrases_.fact_in_full(fact)),
                                    {},
                                    {history_.facts[fact].element}}
                             : gone(fact, 0));
    }
    const bool undone = firing.retracted < replay_.now();
    for (size_t i = firing.losses.size(); i-- > 0 && lines.empty();) {
      const History::Loss& loss = history_.losses[firing.losses[i]];
      if (!counts(loss.mode, loss.subject) || loss.moment >= replay_.now()) continue;
      fate.stands = loss.contested == kNoId && history_.stands(loss.winner, replay_.now());
      lines.push_back({fate.stands ? Note::Kind::Holds : Note::Kind::Fails,
                       fmt::format("{}{}: {}", replay_.program.modes[loss.mode].name,
                                   phrases_.attributes(loss.mode, loss.attributes), phrases_.loss(loss)),
                       {},
                       {history_.facts[loss.winner].element}});
    }
    if (lines.empty()) fate.stands = !undone;
    if (undone && firing.gave.empty() && !replay_.program.rules[clause.rule].lasting) {
      lines.push_back(
          {Note::Kind::Fails, fmt::format("it was retracted at step {}: {}", history_.events[firing.retracted].step,
                                          phrases_.retraction(id))});
    }
    return fate;
  }

 private:
  bool counts(ModeId mode, ElementId element) const {
    const ModeChoice& modes = query_.modes;
    return (modes.empty() ? !replay_.program.modes[mode].is_cell
                          : std::find(modes.begin(), modes.end(), mode) != modes.end()) &&
           (query_.subject == kNoId || element == query_.subject);
  }
  bool counts(FactId id) const {
    const History::PastFact& fact = history_.facts[id];
    return fact.posted < replay_.now() && counts(fact.mode, fact.element);
  }

  std::vector<ElementId> bound(const History::Firing& firing) const {
    std::vector<ElementId> elements;
    for (const Pattern& pattern : replay_.program.clauses[firing.clause].patterns) {
      if (pattern.role == Pattern::Role::Bound && !firing.is_group())
        elements.push_back(firing.frame[pattern.slot].element());
    }
    return elements;
  }

  /// Follows a fact's going back to its first cause.
  Note gone(FactId id, int depth) const {
    const History::PastFact& fact = history_.facts[id];
    Note note{Note::Kind::Fails,
              fmt::format("{}{} {} at step {}: {}", phrases_.fact(id), phrases_.attributes(fact.mode, fact.attributes),
                          fact.lost != kNoId ? "went" : "was retracted", history_.events[fact.withdrawn].step,
                          phrases_.withdrawal(id)),
              {},
              {fact.element}};
    if (fact.lost != kNoId || fact.reason == kNoId || depth == 8) return note;
    const History::Firing& firing = history_.firings[fact.reason];
    const auto cause = std::find_if(firing.premises.begin(), firing.premises.end(), [&](FactId premise) {
      return firing.retracted < fact.withdrawn && history_.facts[premise].withdrawn < firing.retracted;
    });
    if (cause != firing.premises.end() && firing.defeated_by.empty()) note.children.push_back(gone(*cause, depth + 1));
    return note;
  }

  const Replay& replay_;
  const History& history_;
  const FateQuery& query_;
  Phrases phrases_;
};

}  // namespace

std::vector<Fate> fates_at(const Replay& replay, const FateQuery& query, size_t most) {
  const FateFinder finder(replay, query);
  std::vector<std::pair<double, FiringId>> found;
  for (auto id = static_cast<FiringId>(replay.history.firings.size()); id-- > 0;) {
    const History::Firing& firing = replay.history.firings[id];
    if (firing.fired >= replay.now() || !query.clauses[firing.clause]) continue;
    if (const auto remoteness = finder.remoteness(firing)) found.emplace_back(*remoteness, id);
  }
  std::stable_sort(found.begin(), found.end(), [](auto& a, auto& b) { return a.first < b.first; });
  std::vector<Fate> fates;
  for (size_t i = 0; i < std::min(most, found.size()); ++i)
    fates.push_back(finder.fate(found[i].second, found[i].first));
  return fates;
}

}  // namespace linewise
