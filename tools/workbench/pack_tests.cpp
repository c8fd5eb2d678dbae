#include "tools/workbench/pack_tests.hpp"

#include <fmt/core.h>

#include "engine/explain/why_not.hpp"
#include "tools/api/trace.hpp"
#include "tools/workbench/givens.hpp"
#include "tools/workbench/query.hpp"

namespace linewise {
namespace {

/// The firings that some facts rest on, however indirectly.
std::vector<bool> firings_behind(const History& history, std::vector<FactId> facts) {
  std::vector<bool> behind(history.firings.size());
  while (!facts.empty()) {
    const FiringId id = history.facts[facts.back()].reason;
    facts.pop_back();
    if (id == kNoId || behind[id]) continue;
    behind[id] = true;
    const History::Firing& firing = history.firings[id];
    for (const FiringId tie : firing.ties) behind[tie] = true;
    facts.insert(facts.end(), firing.premises.begin(), firing.premises.end());
  }
  return behind;
}

}  // namespace

PackTester::PackTester(const Pack& pack, bool coloured)
    : pack_(pack), coloured_(coloured), rules_(pack.program().rules.size()) {}

PackTester::Outcome PackTester::run(const RuleTest& test) {
  Outcome outcome;
  std::string why;
  try {
    outcome.run = start_test(pack_, test);
    outcome.run->finish();
    why = check(test, *outcome.run);
  } catch (const Error& error) {
    why = fmt::format("{}\n", error.what());
  }
  outcome.passed = why.empty();
  outcome.report = outcome.passed ? fmt::format("ok      {}\n", printable(test.name))
                                  : fmt::format("FAILED  {}  [{}]\n{}\n", printable(test.name),
                                                place_text(pack_.program(), test.span), why);
  return outcome;
}

// Gives nothing if the test passes.
std::string PackTester::check(const RuleTest& test, const Run& run) {
  Trace trace(run);
  Replay& replay = trace.replay();
  const History& history = replay.history;
  replay.seek(history.end());
  const std::vector<Match> matches = matches_of(test.expected, replay);
  if (matches.empty()) {
    Wanted wanted;
    for (const Clause& clause : test.expected) wanted.clauses.push_back(&clause);
    const std::vector<Note> notes =
        WhyNot(replay).explain(wanted, {nullptr, 1.5 * replay.sheet.scale.letter}, kNoId, 1);
    return notes.empty() ? "what it expects does not hold\n" : trace.text(notes, coloured_);
  }
  std::vector<FactId> expected;
  for (const Match& match : matches) expected.insert(expected.end(), match.premises.begin(), match.premises.end());
  const std::vector<bool> relied = firings_behind(history, std::move(expected));
  for (FiringId id = 0; id < history.firings.size(); ++id) {
    Tried& tried = rules_[pack_.program().clauses[history.firings[id].clause].rule];
    tried = std::max(tried, relied[id] ? Tried::Relied : Tried::Fired);
  }
  return "";
}

std::string PackTester::coverage() const {
  const Program& program = pack_.program();
  std::string never;
  std::string unchecked;
  size_t own = 0;
  size_t tested = 0;
  for (uint32_t id = 0; id < rules_.size(); ++id) {
    const Span& span = program.rules[id].span;
    if (std::find(program.own_files.begin(), program.own_files.end(), span.file) == program.own_files.end()) continue;
    ++own;
    tested += rules_[id] == Tried::Relied ? 1 : 0;
    if (rules_[id] != Tried::Relied)
      (rules_[id] == Tried::Never ? never : unchecked) +=
          fmt::format("  {}  [{}]\n", program.rule_name(id), place_text(program, span));
  }
  return fmt::format("{} of {} rules are tested\n{}{}{}{}", tested, own, never.empty() ? "" : "never fired:\n", never,
                     unchecked.empty() ? "" : "fired, but nothing that a test expects rests on them:\n", unchecked);
}

}  // namespace linewise
