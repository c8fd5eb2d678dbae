#include "engine/run/agenda.hpp"

#include <set>
#include <tuple>

namespace linewise {
namespace {

/// The heap's order: whether `a` fires after `b`.
auto later(const Matcher& matcher) {
  return [&matcher](MatchId a, MatchId b) {
    const Match& one = matcher.match(a);
    const Match& other = matcher.match(b);
    return std::tie(one.premises, other.clause, other.key) < std::tie(other.premises, one.clause, one.key);
  };
}

}  // namespace

Agenda::Agenda(const Program& program) {
  std::set<std::pair<uint32_t, int>> ranks;
  for (const Rule& rule : program.rules) ranks.emplace(rule.phase, rule.priority);
  levels_.resize(ranks.size());
  std::map<ModeId, size_t> last_tied;
  for (const Clause& clause : program.clauses) {
    const Rule& rule = program.rules[clause.rule];
    const auto level = static_cast<size_t>(std::distance(ranks.begin(), ranks.find({rule.phase, rule.priority})));
    level_of_.push_back(level);
    for (const Action& action : clause.actions) {
      if (action.kind == Action::Kind::Group) last_tied[action.mode] = std::max(last_tied[action.mode], level);
    }
  }
  for (const auto& [mode, level] : last_tied) levels_[level].groups.push_back(mode);
}

void Agenda::add(MatchId match, const Matcher& matcher) {
  std::vector<MatchId>& heap = levels_[level_of_[matcher.match(match).clause]].waiting;
  heap.push_back(match);
  std::push_heap(heap.begin(), heap.end(), later(matcher));
}

MatchId Agenda::take(Level& level, const Matcher& matcher) {
  std::pop_heap(level.waiting.begin(), level.waiting.end(), later(matcher));
  const MatchId match = level.waiting.back();
  level.waiting.pop_back();
  return match;
}

}  // namespace linewise
