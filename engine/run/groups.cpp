#include "engine/run/groups.hpp"

#include "primitives/support/disjoint_sets.hpp"

namespace linewise {

void Groups::tie(ModeId mode, MatchId firing, std::vector<ElementId> members) {
  if (members.empty()) return;
  families_[mode].ties.push_back({firing, std::move(members)});
  families_[mode].changed = true;
  modes_of_.emplace(firing, mode);
}

void Groups::untie(MatchId firing) {
  for (auto [entry, end] = modes_of_.equal_range(firing); entry != end; ++entry)
    families_[entry->second].changed = true;
  modes_of_.erase(firing);
}

Groups::TieSets Groups::connected_sets(const std::vector<Tie>& ties) {
  DisjointSets sets(ties.size());
  std::map<ElementId, uint32_t> first_tie;
  for (uint32_t i = 0; i < ties.size(); ++i) {
    for (const ElementId member : ties[i].members) sets.join(i, first_tie.try_emplace(member, i).first->second);
  }
  std::vector<std::vector<ElementId>> members(ties.size());
  std::vector<std::vector<MatchId>> firings(ties.size());
  for (const auto& [member, tie] : first_tie) members[sets.find(tie)].push_back(member);
  for (uint32_t i = 0; i < ties.size(); ++i) firings[sets.find(i)].push_back(ties[i].firing);
  TieSets found;
  for (size_t i = 0; i < ties.size(); ++i) {
    if (!members[i].empty()) found.emplace(std::move(members[i]), std::move(firings[i]));
  }
  return found;
}

bool Groups::settle(ModeId mode) {
  Family& family = families_[mode];
  if (!family.changed) return false;
  family.changed = false;
  std::erase_if(family.ties, [&](const Tie& tie) { return !stands(tie.firing); });
  const TieSets wanted = connected_sets(family.ties);
  std::erase_if(family.groups, [&](const auto& group) {
    if (!wanted.contains(group.first)) {
      modes_of_.erase(group.second);
      conclusions_.retract(group.second);
    }
    return !stands(group.second);
  });
  // Taking a group away can undo ties that rested on it; then the sets must be worked out afresh.
  if (family.changed) return true;
  for (const auto& [members, firings] : wanted) {
    if (!family.groups.contains(members)) family.groups.emplace(members, make_group(mode, members, firings));
  }
  return true;
}

MatchId Groups::make_group(ModeId mode, const std::vector<ElementId>& members, const std::vector<MatchId>& firings) {
  Match reason{matcher_.match(firings.front()).clause};
  for (const MatchId firing : firings) {
    const FactList& premises = matcher_.match(firing).premises;
    reason.premises.insert(reason.premises.end(), premises.begin(), premises.end());
  }
  std::sort(reason.premises.rbegin(), reason.premises.rend());
  reason.premises.erase(std::unique(reason.premises.begin(), reason.premises.end()), reason.premises.end());

  std::vector<Shape> shapes;
  for (const ElementId member : members) {
    const ShapePointer& shape = board_.shape(member);
    if (shape && shape->kind == Shape::Kind::Collection) {
      shapes.insert(shapes.end(), shape->parts.begin(), shape->parts.end());
    } else if (shape) {
      shapes.push_back(*shape);
    }
  }
  Conclusion group;
  group.mode = mode;
  group.parts = members;
  if (!shapes.empty()) group.shape = std::make_shared<const Shape>(Shape::collection(std::move(shapes)));
  const MatchId id = matcher_.adopt(std::move(reason));
  observer_.grouped(id, matcher_.match(id), firings);
  group.reason = id;
  modes_of_.emplace(id, mode);
  conclusions_.support(id, matcher_.match(id).premises);
  conclusions_.add(std::move(group));
  return id;
}

}  // namespace linewise
