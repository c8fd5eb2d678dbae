#pragma once

#include <set>

#include "engine/explain/fates.hpp"
#include "engine/explain/verdicts.hpp"

namespace linewise {

/// What is missed: some clauses' firing, or an element of some modes.
struct Wanted {
  std::vector<const Clause*> clauses;
  ModeChoice modes;  ///< Empty if it is the clauses that are asked about.
};

/// The clauses that give a mode.
Wanted givers_of(const Program& program, const ModeChoice& modes);

/// Answers "why is there none here?" on a replay's blackboard as it stands.
class WhyNot {
 public:
  explicit WhyNot(Replay& replay) : replay_(replay), phrases_(replay), judge_(replay) {}

  /// What did fire there and what became of it, and then up to `most` nearest misses. Each mode that a miss lacks is
  /// followed down to the rules that could have given it. If `subject` is given, it is that element which is asked
  /// about.
  std::vector<Note> explain(const Wanted& wanted, const Focus& focus, ElementId subject, size_t most);

  /// A miss that was told, for those who would check it.
  struct Told {
    Trying trying;
    std::vector<Verdict> verdicts;
  };
  const std::vector<Told>& told() const { return told_; }

 private:
  std::vector<Note> explain(const Wanted& wanted, const Focus& focus, ElementId subject, size_t most, int depth);
  std::vector<Trying> misses(const Wanted& wanted, const Focus& focus, ElementId subject, size_t most);
  bool has_fired(const Trying& trying) const;
  Note miss_note(const Trying& trying, const std::vector<Verdict>& verdicts, const Focus& focus, int depth);
  void tell_failure(const Verdict& verdict, Note& note);
  void follow_failure(const Verdict& verdict, const Focus& focus, int depth, Note& note);
  std::vector<Note> follow(const ModeChoice& modes, const Focus& focus, ElementId subject, int depth);
  Note vectors_note(const ModeChoice& modes, const Focus& focus);

  Replay& replay_;
  Phrases phrases_;
  Judge judge_;
  std::vector<Told> told_;
  bool taught_ = false;  ///< What is asked about has pictures, so its best likeness is told once, at the top.
  std::set<std::tuple<ModeChoice, ElementId, double, double>> followed_;
};

}  // namespace linewise
