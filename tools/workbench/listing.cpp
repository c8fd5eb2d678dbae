#include "tools/workbench/listing.hpp"

#include <fmt/core.h>

#include "engine/explain/note.hpp"
#include "engine/explain/phrases.hpp"
#include "primitives/geometry/relations.hpp"
#include "tools/export/output_buffer.hpp"

namespace linewise {
namespace {

using Happening = History::Event::Kind;

/// What an event is about.
struct Concern {
  const char* kind = "";
  FiringId firing = kNoId;
  ElementId element = kNoId;
  ShapePointer shape;
};

class Lister {
 public:
  Lister(const Replay& replay, const EventFilter& filter)
      : program_(replay.program), history_(replay.history), phrases_(replay), filter_(filter) {
    if (filter.region)
      window_ = Shape::rectangle(0, {filter.region->low.x, filter.region->high.x},
                                 {-filter.region->high.y, -filter.region->low.y});
  }

  bool passes(const History::Event& event) const {
    const Concern about = concern(event);
    if (about.firing == kNoId) return false;
    const History::Firing& firing = history_.firings[about.firing];
    const std::vector<std::string>& kinds = filter_.kinds;
    if (!kinds.empty() && std::find(kinds.begin(), kinds.end(), about.kind) == kinds.end()) return false;
    if (!filter_.rules.empty() && !filter_.rules[program_.clauses[firing.clause].rule]) return false;
    if (filter_.element == kNoId && !filter_.region) return true;
    bool has_element = filter_.element == kNoId || about.element == filter_.element;
    bool in_region = !filter_.region || meets(about.shape);
    for (const std::vector<FactId>* facts : {&firing.premises, &firing.gave}) {
      for (const FactId fact : *facts) {
        const ElementId element = history_.facts[fact].element;
        has_element = has_element || element == filter_.element;
        in_region = in_region || meets(history_.elements[element].shape);
      }
    }
    return has_element && in_region;
  }

  std::string heading(uint32_t step) const {
    const History::Firing& firing = history_.firings[step - 1];
    const Clause& clause = program_.clauses[firing.clause];
    if (firing.is_group()) return fmt::format("step {}  a group is formed", step);
    const std::string bindings = phrases_.bindings(clause, firing.frame);
    return fmt::format("step {}  {}{}{}", step, phrases_.rule(clause), bindings.empty() ? "" : "  ", bindings);
  }

  /// Empty for a firing, which is its step's heading.
  std::string line(const History::Event& event) const {
    const uint32_t id = event.subject;
    switch (event.kind) {
      case Happening::Fired: return "";
      case Happening::Posted: return fmt::format("+ {}", phrases_.fact_in_full(id));
      case Happening::Withdrawn: return fmt::format("- {}: {}", phrases_.fact(id), phrases_.withdrawal(id));
      case Happening::Message: return fmt::format("> {}", history_.messages[id].text);
      case Happening::Retracted:
        return fmt::format("retracted step {}, {}: {}", id + 1,
                           phrases_.rule(program_.clauses[history_.firings[id].clause]), phrases_.retraction(id));
      default: {
        const History::Loss& loss = history_.losses[id];
        return fmt::format("held back {}{} of step {}: {}", program_.modes[loss.mode].name,
                           phrases_.attributes(loss.mode, loss.attributes), loss.firing + 1, phrases_.loss(loss));
      }
    }
  }

 private:
  bool meets(const ShapePointer& shape) const {
    return filter_.region && shape && shape->box.meets(*filter_.region) && distance(*shape, window_) == 0;
  }

  Concern concern(const History::Event& event) const {
    const uint32_t id = event.subject;
    switch (event.kind) {
      case Happening::Fired: return {"fired", id};
      case Happening::Retracted: return {"retracted", id};
      case Happening::Message: return {"message", history_.messages[id].firing};
      case Happening::HeldBack: {
        const History::Loss& loss = history_.losses[id];
        // That of a fact which had stood is told when it goes.
        if (loss.ousted != kNoId) return {};
        return {loss.contested == kNoId ? "fired" : "lost", loss.firing, loss.contested, loss.shape};
      }
      default: break;
    }
    const History::PastFact& fact = history_.facts[id];
    // A cell that comes or goes with its fact is no news.
    const FactId first = history_.elements[fact.element].facts.front();
    if (program_.modes[fact.mode].is_cell &&
        (event.kind == Happening::Withdrawn || history_.facts[first].reason == fact.reason))
      return {};
    if (event.kind == Happening::Posted) return {"fired", fact.reason, fact.element};
    if (fact.lost != kNoId) return {"lost", fact.reason, fact.element};
    const bool undone = fact.reason != kNoId && history_.firings[fact.reason].retracted < fact.withdrawn;
    return {"retracted", undone ? fact.reason : event.step - 1, fact.element};
  }

  const Program& program_;
  const History& history_;
  Phrases phrases_;
  const EventFilter& filter_;
  Shape window_;
};

}  // namespace

size_t list_events(const Replay& replay, const EventFilter& filter, Moment first, const Sink& sink) {
  const Lister lister(replay, filter);
  OutputBuffer out(sink);
  size_t count = 0;
  uint32_t headed = 0;
  for (const History::Event& event : std::span(replay.history.events).subspan(first)) {
    if (!lister.passes(event)) continue;
    ++count;
    if (std::exchange(headed, event.step) != event.step) out << printable(lister.heading(event.step)) << '\n';
    if (const std::string line = lister.line(event); !line.empty()) out << "  " << printable(line) << '\n';
  }
  out.flush();
  return count;
}

std::string event_totals(const History& history) {
  const auto retracted =
      std::count_if(history.firings.begin(), history.firings.end(), [](auto& f) { return f.retracted != kNever; });
  const auto lost =
      std::count_if(history.losses.begin(), history.losses.end(), [](auto& loss) { return loss.contested != kNoId; });
  return fmt::format("steps: {}, retracted: {}, lost claims: {}, messages: {}", history.firings.size(), retracted, lost,
                     history.messages.size());
}

}  // namespace linewise
