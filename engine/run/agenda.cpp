#include "engine/run/agenda.hpp"

#include <compare>
#include <set>
#include <tuple>

namespace linewise {
namespace {

/// The heap's order: whether `a` fires after `b`.
auto later(const Matcher& matcher) {
  return [&matcher](const Agenda::Entry& a, const Agenda::Entry& b) {
    if (a.rank != b.rank) return a.rank < b.rank;
    const Match& one = matcher.match(a.match);
    const Match& other = matcher.match(b.match);
    const auto order = std::lexicographical_compare_three_way(one.recency().begin(), one.recency().end(),
                                                              other.recency().begin(), other.recency().end());
    if (std::is_neq(order)) return std::is_lt(order);
    // A search that was set aside may yet find a match that ties with this one.
    const bool one_complete = !one.bookmark;
    const bool other_complete = !other.bookmark;
    return std::tie(other_complete, other.clause, other.key) < std::tie(one_complete, one.clause, one.key);
  };
}

}  // namespace

Agenda::Agenda(const Program& program) {
  std::set<std::pair<uint32_t, int>> ranks;
  for (const Rule& rule : program.rules) ranks.emplace(rule.phase, rule.priority);
  for (const auto& [phase, priority] : ranks) levels_.push_back({phase});
  std::map<ModeId, size_t> last_tied;
  for (const Clause& clause : program.clauses) {
    const Rule& rule = program.rules[clause.rule];
    const auto level = static_cast<size_t>(std::distance(ranks.begin(), ranks.find({rule.phase, rule.priority})));
    level_of_.push_back(level);
    oldest_first_.push_back(rule.oldest_first);
    for (const Action& action : clause.actions) {
      if (action.kind == Action::Kind::Group) last_tied[action.mode] = std::max(last_tied[action.mode], level);
    }
  }
  for (const auto& [mode, level] : last_tied) levels_[level].groups.push_back(mode);
}

void Agenda::enter(uint32_t phase) {
  first_open_ = std::count_if(levels_.begin(), levels_.end(), [&](const Level& level) { return level.phase < phase; });
}

void Agenda::add(MatchId match, const Matcher& matcher) {
  const Match& own = matcher.match(match);
  const auto fact = [&](size_t i) { return i < own.bound ? uint64_t{own.premises[i]} + 1 : 0; };
  std::vector<Entry>& heap = levels_[level_of_[own.clause]].waiting;
  // A bookmark stands for matches that may be older than any so far.
  const uint64_t age = own.bookmark ? UINT32_MAX : UINT32_MAX - fact(0);
  heap.push_back({oldest_first_[own.clause] ? age : fact(0) << 32 | fact(1), match});
  std::push_heap(heap.begin(), heap.end(), later(matcher));
}

std::vector<MatchId> Agenda::in_order(const Level& level, const Matcher& matcher) {
  Level copy = level;
  std::vector<MatchId> matches;
  while (!copy.waiting.empty()) matches.push_back(take(copy, matcher));
  return matches;
}

MatchId Agenda::take(Level& level, const Matcher& matcher) {
  std::pop_heap(level.waiting.begin(), level.waiting.end(), later(matcher));
  const MatchId match = level.waiting.back().match;
  level.waiting.pop_back();
  return match;
}

}  // namespace linewise
