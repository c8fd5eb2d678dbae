#include "engine/trace/recorder.hpp"

#include "engine/board/vector_modes.hpp"
#include "engine/run/conclusions.hpp"
#include "engine/trace/records.hpp"

namespace linewise {

// Modes, attributes, rules and variables are named once, so that a later release can find them among its own.
Recorder::Recorder(const Program& program, const Blackboard& board) : board_(board) {
  out_.array(3).id(kNamesRecord).array(program.modes.size());
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    const Mode& mode = program.modes[id];
    out_.array(3).text(mode.name).id(id < kVectorModeCount ? 1 : 0).array(mode.attributes.size());
    for (const Attribute& attribute : mode.attributes) out_.text(attribute.name);
  }
  out_.array(program.clauses.size());
  for (const Clause& clause : program.clauses) {
    out_.array(2).text(program.rule_name(clause.rule)).array(clause.variables.size());
    for (const std::string& name : clause.variables) out_.text(name);
  }
}

void Recorder::grouped(MatchId id, const Match& match, std::span<const MatchId> ties) {
  if (firings_.size() <= id) firings_.resize(2 * size_t{id} + 1, kNoId);
  firings_[id] = next_firing_++;
  out_.array(5).id(kFiredRecord).id(match.clause).values(match.frame).ids(match.premises).array(ties.size());
  for (const MatchId tie : ties) out_.id(firing_of(tie));
}

void Recorder::retracted(MatchId id, std::span<const FactId> defeated_by) {
  out_.array(3).id(kRetractedRecord).id(firing_of(id)).ids(defeated_by);
}

// Given facts are all on the blackboard before the first is announced, and may be linked to later elements.
void Recorder::posted(FactId fact) {
  for (; next_element_ < board_.element_count(); ++next_element_) {
    out_.array(4).id(kElementRecord).shape(board_.shape(next_element_).get());
    out_.ids(board_.links().parts(next_element_)).ids(board_.links().from(next_element_, Link::Joined));
  }
  for (; next_fact_ <= fact; ++next_fact_) {
    const Fact& own = board_.fact(next_fact_);
    out_.array(6).id(kPostedRecord).id(own.element).id(own.mode).number(own.confidence).id(firing_of(own.reason));
    out_.values(board_.attributes(next_fact_));
  }
}

void Recorder::withdrawn(FactId fact) { out_.array(2).id(kWithdrawnRecord).id(fact); }

void Recorder::held_back(const Conclusion& conclusion) {
  out_.array(10).id(kHeldBackRecord).id(firing_of(conclusion.reason)).id(conclusion.mode).id(conclusion.subject);
  out_.shape(conclusion.shape.get()).values(conclusion.attributes).number(conclusion.confidence);
  out_.id(conclusion.fact).id(conclusion.yields_to).id(conclusion.contested);
}

void Recorder::message(const Action&, std::string_view text) { out_.array(2).id(kMessageRecord).text(text); }

void Recorder::finish(const Scene& scene, const std::string& failure) {
  std::vector<std::string> records;
  for (const Recollection& each : recollections_of(scene)) {
    records.push_back(
        Packer().array(4).id(kRecollectionRecord).text(each.builtin).value(each.arguments).value(each.result).bytes());
  }
  std::sort(records.begin(), records.end());
  for (const std::string& record : records) out_.append(record);
  if (!failure.empty()) out_.array(2).id(kFailureRecord).text(failure);
}

std::vector<Recollection> recollections_of(const Scene& scene) {
  std::vector<Recollection> all;
  all.reserve(scene.remembered.size());
  for (const auto& [key, result] : scene.remembered) all.push_back({key.builtin->name, key.arguments, result});
  return all;
}

void remind(Scene& scene, const Program& program, std::span<const Recollection> recollections) {
  std::multimap<std::string, const Builtin*> costly;
  for (const Clause& clause : program.clauses) {
    Clause::each_expression(clause, [&](const Expression& root) {
      walk(root, [&](const Expression& part) {
        if (part.builtin == nullptr || !part.builtin->costly) return;
        const auto [first, end] = costly.equal_range(part.builtin->name);
        if (std::none_of(first, end, [&](auto& entry) { return entry.second == part.builtin; }))
          costly.emplace(part.builtin->name, part.builtin);
      });
    });
  }
  for (const Recollection& each : recollections) {
    // Of several built-ins with one name, there is no telling which was meant.
    if (costly.count(each.builtin) != 1) continue;
    const Builtin* const builtin = costly.find(each.builtin)->second;
    if (conforms(each.result, builtin->result))
      scene.remembered.emplace(Scene::CallKey{builtin, each.arguments}, each.result);
  }
}

}  // namespace linewise
