#pragma once

#include "engine/run/observer.hpp"
#include "engine/trace/history.hpp"
#include "engine/trace/packing.hpp"

namespace linewise {

/// Writes down a run as it happens. HistoryReader reads the bytes back.
class Recorder : public Observer {
 public:
  Recorder(const Program& program, const Blackboard& board);

  void fired(MatchId id, const Match& match) override { grouped(id, match, {}); }
  void grouped(MatchId id, const Match& match, std::span<const MatchId> ties) override;
  void retracted(MatchId id, std::span<const FactId> defeated_by) override;
  void posted(FactId fact) override;
  void withdrawn(FactId fact) override;
  void held_back(const Conclusion& conclusion) override;
  void message(const Action& action, std::string_view text) override;

  /// Adds what the costly built-ins gave, so that explanations need not work it out again, and any error.
  void finish(const Scene& scene, const std::string& failure);

  const std::string& bytes() const { return out_.bytes(); }

 private:
  FiringId firing_of(MatchId id) const { return id == kNoId ? kNoId : firings_[id]; }

  const Blackboard& board_;
  Packer out_;
  std::vector<FiringId> firings_;  ///< By match.
  FiringId next_firing_ = 0;
  FactId next_fact_ = 0;
  ElementId next_element_ = 0;
};

/// What a scene's costly built-ins have given, in no order.
std::vector<Recollection> recollections_of(const Scene& scene);
/// Gives a scene answers to the costly calls that a program makes.
void remind(Scene& scene, const Program& program, std::span<const Recollection> recollections);

}  // namespace linewise
