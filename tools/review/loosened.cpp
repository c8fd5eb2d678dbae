#include "tools/review/loosened.hpp"

#include "engine/explain/near_misses.hpp"
#include "primitives/geometry/measures.hpp"

namespace linewise {
namespace {

class Loosener {
 public:
  Loosener(Replay& replay, ElementId element)
      : replay_(replay),
        family_(replay.board.links().parts(element)),
        focus_{replay.board.shape(element), replay.sheet.scale.letter, centre(*replay.board.shape(element))} {
    constexpr size_t kMostParts = 2;
    family_.resize(std::min(family_.size(), kMostParts));
    family_.push_back(element);
  }

  /// The least shortfall of a rule that gives this mode, with the element in it or in a rule `depth` steps before it.
  double shortfall(ModeId mode, int depth) {
    if (const auto known = known_.find({mode, depth}); known != known_.end()) return known->second;
    double least = kInfinity;
    for (const Clause& clause : replay_.program.clauses) {
      if (!gives(clause, mode)) continue;
      for (const Pattern& pattern : clause.patterns) {
        for (const ElementId member : pattern.role == Pattern::Role::Bound ? family_ : std::vector<ElementId>()) {
          const std::vector<ModeChoice> lacking = lacking_modes(replay_, pattern, member);
          double before = lacking.empty() ? 0 : kInfinity;
          for (const ModeId earlier : lacking.size() == 1 && depth > 0 ? lacking.front() : ModeChoice())
            before = std::min(before, shortfall(earlier, depth - 1));
          if (before >= least) continue;
          for (const Trying& trying : near_misses(replay_, clause, focus_, &pattern, member))
            least = std::min(least, before + trying.shortfall);
        }
      }
    }
    return known_[{mode, depth}] = least;
  }

 private:
  static bool gives(const Clause& clause, ModeId mode) {
    return std::any_of(clause.actions.begin(), clause.actions.end(), [&](const Action& action) {
      return action.mode == mode && (action.kind == Action::Kind::Mark || action.kind == Action::Kind::Make);
    });
  }

  Replay& replay_;
  std::vector<ElementId> family_;
  Focus focus_;
  std::map<std::pair<ModeId, int>, double> known_;
};

}  // namespace

std::vector<Vote> loosened_proposals(Trace& trace, ElementId element) {
  Replay& replay = trace.replay();
  replay.seek(replay.history.end());
  Loosener loosener(replay, element);
  std::vector<Vote> weights;
  for (ModeId mode = 0; mode < replay.program.modes.size(); ++mode) {
    const Mode& own = replay.program.modes[mode];
    if (own.object && own.name != "rejection")
      weights.push_back({own.name, std::exp(-4 * loosener.shortfall(mode, 1))});
  }
  return tallied(weights);
}

}  // namespace linewise
