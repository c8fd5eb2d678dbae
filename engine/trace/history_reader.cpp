#include "engine/trace/history_reader.hpp"

#include "engine/board/vector_modes.hpp"
#include "engine/trace/records.hpp"

namespace linewise {
namespace {

/// For each recorded name, the first of `known` with that name that is still free; or kNoId.
std::vector<uint32_t> places_of(Packed recorded, std::vector<std::string> known) {
  std::vector<uint32_t> places;
  for (size_t i = 0; i < recorded.size(); ++i) {
    const auto found = std::find(known.begin(), known.end(), recorded[i].text());
    places.push_back(found == known.end() ? kNoId : static_cast<uint32_t>(found - known.begin()));
    if (found != known.end()) *found = "(taken)";
  }
  return places;
}

}  // namespace

void HistoryReader::read(std::string_view bytes) {
  while (take_record(bytes, [this](Packed record) { take(record); })) {
  }
  const auto is_bare = [](const History::Element& element) { return element.facts.empty(); };
  if (linked_ > history_.elements.size() || std::any_of(history_.elements.begin(), history_.elements.end(), is_bare))
    throw Malformed{"an element is missing"};
}

void HistoryReader::event(History::Event::Kind kind, size_t subject) {
  history_.events.push_back({kind, static_cast<uint32_t>(subject), static_cast<uint32_t>(history_.firings.size())});
}

void HistoryReader::take(Packed record) {
  using Happening = History::Event::Kind;
  switch (record[0].id(kRecordCount)) {
    case kNamesRecord: names(record[1], record[2]); break;
    case kPostedRecord: fact(record); break;
    case kFiredRecord: firing(record); break;
    case kHeldBackRecord: loss(record); break;
    case kFailureRecord: history_.failure = record[1].text(); break;
    case kElementRecord: {
      const auto& element = history_.elements.emplace_back(
          History::Element{record[1].shape(), record[2].ids(kNoId), record[3].ids(kNoId)});
      for (const auto* links : {&element.parts, &element.joined}) {
        for (const ElementId other : *links) linked_ = std::max<size_t>(linked_, other + 1);
      }
      break;
    }
    case kWithdrawnRecord: {
      const FactId id = record[1].id(history_.facts.size());
      if (std::exchange(history_.facts[id].withdrawn, history_.end()) != kNever) throw Malformed{"a fact goes twice"};
      event(Happening::Withdrawn, id);
      break;
    }
    case kRetractedRecord: {
      const FiringId id = record[1].id(history_.firings.size());
      history_.firings[id].retracted = history_.end();
      history_.firings[id].defeated_by = record[2].ids(history_.facts.size());
      event(Happening::Retracted, id);
      break;
    }
    case kMessageRecord:
      if (history_.firings.empty()) throw Malformed{"a message comes from no rule"};
      event(Happening::Message, history_.messages.size());
      history_.messages.push_back({static_cast<FiringId>(history_.firings.size() - 1), std::string(record[1].text())});
      break;
    default: {
      const size_t elements = history_.elements.size();
      history_.recollections.push_back(
          {std::string(record[1].text()), record[2].value(elements), record[3].value(elements)});
    }
  }
}

void HistoryReader::names(Packed modes, Packed clauses) {
  for (size_t i = 0; i < modes.size(); ++i) {
    const bool built_in = modes[i][1].id(2) == 1;
    const auto first = program_.modes.begin() + (built_in ? 0 : ModeId{kVectorModeCount});
    const auto mode = std::find_if(first, program_.modes.end(), [&](auto& m) { return m.name == modes[i][0].text(); });
    if (mode == program_.modes.end()) throw Malformed{"a mode is not in its rules"};
    Counterpart& own = modes_.emplace_back(Counterpart{static_cast<ModeId>(mode - program_.modes.begin())});
    std::vector<std::string> known;
    for (const Attribute& attribute : mode->attributes) {
      known.push_back(attribute.name);
      own.types.push_back(attribute.type);
    }
    own.places = places_of(modes[i][2], std::move(known));
  }
  std::multimap<std::string, uint32_t> free;
  for (uint32_t id = 0; id < program_.clauses.size(); ++id)
    free.emplace(program_.rule_name(program_.clauses[id].rule), id);
  for (size_t i = 0; i < clauses.size(); ++i) {
    const auto [entry, end] = free.equal_range(std::string(clauses[i][0].text()));
    if (entry == end) throw Malformed{"a rule is not in its files"};
    const Clause& clause = program_.clauses[entry->second];
    clauses_.push_back({entry->second, places_of(clauses[i][1], clause.variables), clause.types()});
    free.erase(entry);
  }
}

std::vector<Value> HistoryReader::values(Packed list, const Counterpart& counterpart) const {
  std::vector<Value> placed(counterpart.types.size());
  for (size_t i = 0; i < counterpart.places.size(); ++i) {
    const uint32_t place = counterpart.places[i];
    if (place == kNoId) continue;
    placed[place] = list[i].value(history_.elements.size());
    if (!conforms(placed[place], counterpart.types[place])) throw Malformed{"a value is of the wrong type"};
  }
  return placed;
}

void HistoryReader::fact(Packed record) {
  const auto id = static_cast<FactId>(history_.facts.size());
  const Counterpart& mode = modes_[record[2].id(modes_.size())];
  const auto& own = history_.facts.emplace_back(
      History::PastFact{record[1].id(history_.elements.size()), mode.id, record[3].number(),
                        record[4].optional_id(history_.firings.size()), values(record[5], mode), history_.end()});
  history_.elements[own.element].facts.push_back(id);
  if (own.reason != kNoId) history_.firings[own.reason].gave.push_back(id);
  event(History::Event::Kind::Posted, id);
}

void HistoryReader::firing(Packed record) {
  // A replay has the elements up to the last that has had a fact, and a rule may look at any that is named so far.
  if (linked_ > history_.elements.size() || (!history_.elements.empty() && history_.elements.back().facts.empty()))
    throw Malformed{"a rule fires before its elements are there"};
  const Counterpart& clause = clauses_[record[1].id(clauses_.size())];
  History::Firing own{
      clause.id, {}, record[3].ids(history_.facts.size()), record[4].ids(history_.firings.size()), history_.end()};
  if (!own.is_group()) own.frame = values(record[2], clause);
  for (const Pattern& pattern : program_.clauses[clause.id].patterns) {
    if (!own.is_group() && pattern.role == Pattern::Role::Bound && own.frame[pattern.slot].none())
      throw Malformed{"a variable has no element"};
  }
  if (std::any_of(own.ties.begin(), own.ties.end(), [&](FiringId tie) { return history_.firings[tie].is_group(); }))
    throw Malformed{"a group is tied by a group"};
  history_.firings.push_back(std::move(own));
  event(History::Event::Kind::Fired, history_.firings.size() - 1);
}

void HistoryReader::loss(Packed record) {
  const auto id = static_cast<uint32_t>(history_.losses.size());
  const size_t elements = history_.elements.size();
  const size_t facts = history_.facts.size();
  const Counterpart& mode = modes_[record[2].id(modes_.size())];
  const auto& own = history_.losses.emplace_back(
      History::Loss{record[1].id(history_.firings.size()), mode.id, record[3].optional_id(elements), record[4].shape(),
                    values(record[5], mode), record[6].number(), record[7].optional_id(facts), record[8].id(facts),
                    record[9].optional_id(elements), history_.end()});
  history_.firings[own.firing].losses.push_back(id);
  if (own.ousted != kNoId) history_.facts[own.ousted].lost = id;
  event(History::Event::Kind::HeldBack, id);
}

}  // namespace linewise
