#pragma once

#include "engine/run/agenda.hpp"
#include "engine/run/budgets.hpp"
#include "engine/run/effects.hpp"
#include "engine/run/groups.hpp"

namespace linewise {

/// Why a fact stands.
struct Justification {
  uint32_t rule = 0;
  std::vector<std::pair<std::string, Value>> bindings;  ///< The rule's variables. A group has none.
  std::vector<FactId> premises;
};

/// What one rule has cost.
struct RuleCost {
  double seconds = 0;  ///< Finding its matches and firing them.
  size_t candidates = 0;
};

/// Runs a program on a blackboard. The program, blackboard, sheet and observer must outlive it.
class Engine {
 public:
  Engine(const Program& program, Blackboard& board, const Sheet& sheet, Observer* observer = nullptr);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// Fires rules until none can or one halts. Between runs facts may be posted to the blackboard, or withdrawn here;
  /// only their consequences are then worked out. Throws Error, naming the rules at fault, if a budget is used up.
  void run(const Budgets& budgets = {});
  /// Takes a fact away, and all that rests on it.
  void withdraw(FactId fact);
  /// Posts what a person has concluded. It wins its claims against every rule. Returns kNoId if its subject has the
  /// mode.
  FactId give(Conclusion conclusion);
  /// The elements that the conclusion behind a fact holds.
  std::vector<ElementId> claims_of(FactId fact) const { return conclusions_.claims_of(fact); }

  /// Empty for a fact that was given.
  std::optional<Justification> justification(FactId fact) const;
  /// The rule that concluded a fact, or kNoId.
  uint32_t rule_behind(FactId fact) const;
  const std::deque<Conclusion>& conclusions() const { return conclusions_.all(); }
  /// How often each rule has fired.
  const std::vector<size_t>& firings() const { return firings_; }
  /// From now on `costs` is kept.
  void start_profile() { costs_.resize(program_.rules.size()); }
  const std::vector<RuleCost>& costs() const { return costs_; }

  /// Whether any rule does.
  bool reads_text() const;
  const Agenda& agenda() const { return agenda_; }
  const Matcher& matcher() const { return matcher_; }
  Scene& scene() { return scene_; }
  const Scene& scene() const { return scene_; }

 private:
  enum class Progress : uint8_t { None, Prepared, Fired };

  void take_in_given();
  void work_until_rest(const Budgets& budgets);
  Progress work(Agenda::Level& level);
  Progress timed_work(Agenda::Level& level);
  void take(const Matcher::Changes& changes);
  void count_defeat(MatchId firing, FactId by);
  void fire(MatchId id);
  void carry_out(Effect& effect);

  const Program& program_;
  Blackboard& board_;
  Observer nobody_;
  Observer& observer_;
  Scene scene_;
  Evaluator evaluator_;
  Agenda agenda_;
  Matcher matcher_;
  Conclusions conclusions_;
  Groups groups_;
  std::vector<size_t> firings_;
  std::vector<RuleCost> costs_;
  RecentFirings recent_;
  /// How often each match has been defeated by a `no` since the last lasting firing.
  std::map<std::pair<uint32_t, std::vector<FactId>>, int> defeats_;
  std::vector<Effect> effects_;
  FactId next_given_ = 0;
  bool halted_ = false;
};

}  // namespace linewise
