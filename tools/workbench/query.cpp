#include "tools/workbench/query.hpp"

#include "primitives/support/error.hpp"

namespace linewise {

std::vector<Match> matches_of(const std::vector<Clause>& clauses, Replay& replay) {
  Program program;
  program.clauses = clauses;
  Join join(program, replay.board, replay.scene);
  join.limits = {20'000'000, 1'000'000};
  try {
    for (uint32_t clause = 0; clause < clauses.size(); ++clause) join.search({clause});
  } catch (const TooManyTries&) {
    throw Error("error: too many combinations to try; tie the elements together with near(), a link or an equality");
  }
  std::sort(join.findings.matches.begin(), join.findings.matches.end(),
            [](const Match& a, const Match& b) { return std::tie(a.clause, a.key) < std::tie(b.clause, b.key); });
  return std::move(join.findings.matches);
}

}  // namespace linewise
