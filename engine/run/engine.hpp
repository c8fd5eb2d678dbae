#pragma once

#include "engine/run/agenda.hpp"
#include "engine/run/groups.hpp"

namespace linewise {

/// Why a fact stands.
struct Justification {
  uint32_t rule = 0;
  std::vector<std::pair<std::string, Value>> bindings;  ///< The rule's variables. A group has none.
  std::vector<FactId> premises;                         ///< Newest first.
};

/// Runs a program on a blackboard. The program, blackboard and sheet must outlive it.
class Engine {
 public:
  static constexpr size_t kDefaultMaxFirings = 5'000'000;

  Engine(const Program& program, Blackboard& board, const Sheet& sheet);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// Fires rules until none can. Facts may be posted between runs, and only their consequences are then worked out.
  /// Throws Error, naming the busiest rule, after `max_firings` in one run.
  void run(size_t max_firings = kDefaultMaxFirings);

  /// Empty for a fact that was given.
  std::optional<Justification> justification(FactId fact) const;
  const std::deque<Conclusion>& conclusions() const { return conclusions_.all(); }
  /// How often each rule has fired.
  const std::vector<size_t>& firings() const { return firings_; }

 private:
  enum class Progress : uint8_t { None, Prepared, Fired };

  Progress work(Agenda::Level& level);
  void refresh(uint32_t clause);
  void fire(MatchId id);
  std::optional<Conclusion> conclude(const Action& action, const Frame& frame);
  std::vector<ElementId> elements(const std::vector<Expression>& expressions, const Frame& frame);
  [[noreturn]] void give_up(size_t max_firings) const;

  const Program& program_;
  Blackboard& board_;
  Evaluator evaluator_;
  Agenda agenda_;
  Matcher matcher_;
  Conclusions conclusions_;
  Groups groups_;
  std::vector<size_t> firings_;
  FactId next_given_ = 0;
};

}  // namespace linewise
