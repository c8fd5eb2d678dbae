#pragma once

#include "engine/explain/measurer.hpp"
#include "engine/explain/outline.hpp"
#include "engine/explain/trying.hpp"

namespace linewise {

/// How one written condition fares with some choice of elements.
struct Verdict {
  enum class Outcome : uint8_t { Holds, Fails, Undecided };

  const Demand* demand = nullptr;
  Outcome outcome = Outcome::Holds;
  std::string finding;                 ///< What it found, apart from the measurements.
  std::vector<std::string> constants;  ///< That went into the finding.
  std::vector<Measurement> measurements;
  std::vector<FactId> facts;        ///< That bear it out; or, for a `no` that fails, that defeat it.
  ElementId element = kNoId;        ///< The one that it is about. If there is none, the one that came closest.
  std::vector<ModeChoice> lacking;  ///< The modes that the element lacks, or, if `vacant`, that nothing there has.
  bool vacant = false;
  ShapePointer where;  ///< If `vacant`, where an element was sought; null for the place asked about.
  Frame frame;         ///< If `element` is not bound, the frame with it in, which the measurements are of.
};

/// Judges the conditions of clauses on a replay's blackboard as it stands.
class Judge {
 public:
  explicit Judge(Replay& replay) : replay_(replay), phrases_(replay) {}

  std::vector<Verdict> of(const Trying& trying);
  /// Of a firing that is not a group. The replay is taken to just before it.
  std::vector<Verdict> of(FiringId id);

  const std::vector<Demand>& outline(const Clause& clause);

 private:
  Verdict plain(const Demand& demand, const Trying& trying);
  Verdict binding(const Demand& demand, const Trying& trying);
  Verdict quantifier(const Demand& demand, const Trying& trying);
  void find_closest(const Pattern& pattern, const Trying& trying, Verdict& verdict);
  void measure_failures(std::span<const Expression> tests, const Trying& trying, Slot slot, Verdict& verdict);
  std::vector<FactId> facts_for(const Pattern& pattern, ElementId element) const;

  Replay& replay_;
  Phrases phrases_;
  std::map<const Clause*, std::vector<Demand>> outlines_;
};

}  // namespace linewise
