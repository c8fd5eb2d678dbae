#pragma once

#include "engine/run/conclusions.hpp"

namespace linewise {

/// Each firing of a `group` action ties some elements together. A group is an element made of a set that the ties of
/// one mode connect, and it rests on all of their premises.
class Groups {
 public:
  Groups(const Blackboard& board, Matcher& matcher, Conclusions& conclusions, Observer& observer)
      : board_(board), matcher_(matcher), conclusions_(conclusions), observer_(observer) {}

  void tie(ModeId mode, MatchId firing, std::vector<ElementId> members);
  void untie(MatchId firing);

  /// Brings the groups of a mode in line with its ties. Returns whether any tie had changed.
  bool settle(ModeId mode);

 private:
  struct Tie {
    MatchId firing = 0;
    std::vector<ElementId> members;
  };
  struct Family {
    std::vector<Tie> ties;
    std::map<std::vector<ElementId>, MatchId> groups;  ///< The firing that stands for each set of members.
    bool changed = false;
  };
  using TieSets = std::map<std::vector<ElementId>, std::vector<MatchId>>;

  static TieSets connected_sets(const std::vector<Tie>& ties);
  MatchId make_group(ModeId mode, const std::vector<ElementId>& members, const std::vector<MatchId>& firings);
  bool stands(MatchId firing) const { return matcher_.match(firing).state == Match::State::Fired; }

  const Blackboard& board_;
  Matcher& matcher_;
  Conclusions& conclusions_;
  Observer& observer_;
  std::map<ModeId, Family> families_;
  std::unordered_multimap<MatchId, ModeId> modes_of_;  ///< Of each firing that ties or stands for a group.
};

}  // namespace linewise
