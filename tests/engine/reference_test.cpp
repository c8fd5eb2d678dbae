// The engine against the naive matcher, on random programs and blackboards.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <rapidcheck.h>

#include <set>

#include "dsl/compiler.hpp"
#include "engine/program/value_text.hpp"
#include "engine/run/engine.hpp"
#include "primitives/raster/sheet.hpp"
#include "primitives/support/error.hpp"
#include "tests/support/naive_matcher.hpp"
#include "tests/support/random_rules.hpp"

namespace linewise::test {
namespace {

using Key = std::pair<uint32_t, std::vector<uint32_t>>;

Key key_of(const Match& match) { return {match.clause, {match.key.begin(), match.key.end()}}; }

/// Watches a run, and checks each of its steps against the naive matcher.
class Referee : public Observer {
 public:
  Referee(const Program& program, const Blackboard& board, const Sheet& sheet)
      : program_(program), scene_(board, sheet) {}

  void fired(MatchId id, const Match& match) override {
    std::optional<Match> first;
    for (uint32_t clause = 0; clause < program_.clauses.size(); ++clause) {
      for (const Match& other : naive_matches(program_, clause, scene_)) {
        if ((!first || goes_before(other, *first)) && !has_fired(key_of(other))) first = other;
      }
    }
    RC_ASSERT(first.has_value());
    RC_ASSERT(key_of(first.value_or(Match())) == key_of(match));
    fired_[id] = {match, false};
  }

  void retracted(MatchId id, std::span<const FactId>) override {
    const Firing firing = fired_.at(id);
    fired_.erase(id);
    RC_ASSERT(firing.lapsed || !supported(firing.match));
  }

  void posted(FactId) override { note_lapses(); }
  void withdrawn(FactId) override { note_lapses(); }

  /// Every match has fired, and every firing that is not lasting still holds.
  void check_at_rest(const Engine& engine) {
    for (uint32_t clause = 0; clause < program_.clauses.size(); ++clause) {
      for (const Match& match : naive_matches(program_, clause, scene_)) RC_ASSERT(has_fired(key_of(match)));
    }
    for (const auto& entry : fired_) {
      const Match& match = entry.second.match;
      RC_ASSERT(rule_of(match).lasting || (supported(match) && holds(match, entry.first)));
    }
    std::multimap<ElementId, FactId> claimed;
    for (const Conclusion& conclusion : engine.conclusions()) {
      if (conclusion.fact == kNoId) continue;
      RC_ASSERT(conclusion.lasting || fired_.contains(conclusion.reason));
      for (const ElementId part : conclusion.claims) {
        for (auto [other, end] = claimed.equal_range(part); other != end; ++other)
          RC_ASSERT(rests_on(std::max(conclusion.fact, other->second), std::min(conclusion.fact, other->second)));
        claimed.emplace(part, conclusion.fact);
      }
    }
  }

 private:
  struct Firing {
    Match match;
    bool lapsed = false;  ///< It has at some time ceased to hold.
  };

  const Rule& rule_of(const Match& match) const { return program_.rules[program_.clauses[match.clause].rule]; }

  bool rests_on(FactId fact, FactId ground) const {
    const auto firing = fired_.find(scene_.board.fact(fact).reason);
    if (fact == ground || firing == fired_.end()) return fact == ground;
    const auto& premises = firing->second.match.premises;
    return std::any_of(premises.begin(), premises.end(), [&](FactId premise) { return rests_on(premise, ground); });
  }

  bool goes_before(const Match& a, const Match& b) const {
    const auto rank = [&](const Match& m) { return std::pair(rule_of(m).phase, rule_of(m).priority); };
    if (rank(a) != rank(b)) return rank(a) < rank(b);
    return a.premises != b.premises ? a.premises > b.premises : key_of(a) < key_of(b);
  }

  bool has_fired(const Key& key) const {
    return std::any_of(fired_.begin(), fired_.end(),
                       [&](const auto& entry) { return key_of(entry.second.match) == key; });
  }

  bool supported(const Match& match) const {
    return std::all_of(match.premises.begin(), match.premises.end(),
                       [&](FactId f) { return scene_.board.fact(f).standing; });
  }

  bool holds(const Match& match, MatchId excused) {
    const std::vector<Match> all = naive_matches(program_, match.clause, scene_, excused);
    return std::any_of(all.begin(), all.end(), [&](const Match& other) { return other.key == match.key; });
  }

  void note_lapses() {
    std::map<uint32_t, std::set<Key>> holding;
    for (auto& [id, firing] : fired_) {
      if (firing.lapsed) continue;
      const auto [keys, fresh] = holding.try_emplace(firing.match.clause);
      for (const Match& match : fresh ? naive_matches(program_, firing.match.clause, scene_) : std::vector<Match>()) {
        keys->second.insert(key_of(match));
      }
      firing.lapsed = !keys->second.contains(key_of(firing.match));
    }
  }

  const Program& program_;
  Scene scene_;
  std::map<MatchId, Firing> fired_;
};

std::string history_of(const Blackboard& board) {
  std::string text;
  for (FactId id = 0; id < board.fact_count(); ++id) {
    const Fact& fact = board.fact(id);
    text += fmt::format("{} {} {} {}", fact.element, fact.mode, fact.standing, fact.reason);
    for (const Value& value : board.attributes(id)) text += value_text(value, types::number());
    text += '\n';
  }
  return text;
}

std::set<std::pair<ElementId, ModeId>> standing_on(const Blackboard& board) {
  std::set<std::pair<ElementId, ModeId>> facts;
  for (FactId id = 0; id < board.fact_count(); ++id) {
    if (board.fact(id).standing) facts.emplace(board.fact(id).element, board.fact(id).mode);
  }
  return facts;
}

/// Copies the elements from `first` on, with those of their given facts that stand.
void copy_given(const Blackboard& from, ElementId first, Blackboard& to) {
  for (ElementId element = first; element < from.element_count(); ++element) {
    to.add_element(from.shape(element));
    for (const Held& held : from.facts_of(element)) {
      if (from.fact(held.fact).reason == kNoId) to.post({element, held.mode}, from.attributes(held.fact));
    }
  }
}

/// Applies each rule in the order written, which is by phase, until it and those of its phase add nothing.
void naive_fixpoint(const Program& program, Blackboard& board, const Sheet& sheet) {
  Scene scene(board, sheet);
  for (uint32_t phase = 0; phase < program.phases.size(); ++phase) {
    for (FactId before = kNoId; std::exchange(before, board.fact_count()) != board.fact_count();) {
      for (uint32_t clause = 0; clause < program.clauses.size(); ++clause) {
        if (program.rules[program.clauses[clause].rule].phase != phase) continue;
        const Action& mark = program.clauses[clause].actions.front();
        for (const Match& match : naive_matches(program, clause, scene)) {
          const auto value = [&](const Expression& e) { return Evaluator(scene).evaluate(e, match.frame); };
          const ElementId element = value(mark.subjects[0]).element();
          if (board.find(element, mark.mode) != kNoId) continue;
          board.post({element, mark.mode}, std::vector{value(mark.attributes[0]), value(mark.attributes[1])});
        }
      }
    }
  }
}

void check_against_referee(const std::string& text, int most_elements) {
  RC_LOG() << text;
  const Program program = compile_text(text);
  const Sheet sheet;
  Blackboard board(program.modes.size());
  Blackboard twin(program.modes.size());
  Referee referee(program, board, sheet);
  Engine watched(program, board, sheet, &referee);
  Engine unwatched(program, twin, sheet);
  const auto comes_to_rest = [](Engine& engine) {
    try {
      engine.run({80, 20});
      return true;
    } catch (const Error&) {
      return false;
    }
  };
  for (int round = 0; round < 3; ++round) {
    const auto first = static_cast<ElementId>(board.element_count());
    for (int i = 0, count = 1 + pick(round == 0 ? most_elements : 3); i < count; ++i)
      post_random_element(program, board);
    copy_given(board, first, twin);
    for (int i = 0, count = pick(3); i < count; ++i) {
      const auto fact = static_cast<FactId>(pick(static_cast<int>(board.fact_count())));
      if (board.fact(fact).reason != kNoId || program.modes[board.fact(fact).mode].is_cell) continue;
      watched.withdraw(fact);
      unwatched.withdraw(fact);
    }
    const bool rested = comes_to_rest(watched);
    RC_ASSERT(comes_to_rest(unwatched) == rested);
    RC_ASSERT(history_of(board) == history_of(twin));
    if (!rested) return;
    referee.check_at_rest(watched);
  }
}

}  // namespace

TEST_CASE("every firing is the one that the naive matcher would choose, whether or not the run is watched") {
  CHECK(holds_at_random("any rules", [] { check_against_referee(random_rules(), 14); }));
  CHECK(holds_at_random("rules that are matched lazily", [] { check_against_referee(random_imperative_rules(), 40); }));
}

TEST_CASE("after any additions and retractions the blackboard is what starting afresh would give") {
  CHECK(holds_at_random("truth maintenance reaches the naive fixpoint", [] {
    const std::string text = random_stratified_rules();
    RC_LOG() << text;
    const Program program = compile_text(text);
    const Sheet sheet;
    Blackboard board(program.modes.size());
    Engine engine(program, board, sheet);
    for (int round = 0; round < 4; ++round) {
      for (int i = 0, count = round == 0 ? 3 + pick(5) : pick(2); i < count; ++i) post_random_element(program, board);
      const auto element = static_cast<ElementId>(pick(static_cast<int>(board.element_count())));
      if (round > 0 && !board.facts_of(element).empty()) engine.withdraw(board.facts_of(element).front().fact);
      engine.run();
      Blackboard afresh(program.modes.size());
      copy_given(board, 0, afresh);
      naive_fixpoint(program, afresh, sheet);
      RC_ASSERT(standing_on(board) == standing_on(afresh));
    }
  }));
}

}  // namespace linewise::test
