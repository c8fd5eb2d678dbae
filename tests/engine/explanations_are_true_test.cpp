// What an explanation prints is compiled again as text, and evaluated with the same elements.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <rapidcheck.h>

#include <set>

#include "dsl/compiler.hpp"
#include "engine/explain/why_not.hpp"
#include "engine/run/engine.hpp"
#include "engine/trace/history_reader.hpp"
#include "engine/trace/recorder.hpp"
#include "primitives/geometry/measures.hpp"
#include "tests/support/random_rules.hpp"
#include "tests/support/recorded.hpp"

namespace linewise::test {
namespace {

bool bears(const Value& value, const std::string& relation, const Value& limit) {
  if (relation == "not in") return !bears(value, "in", limit);
  if (value.none() || limit.none()) return false;
  if (relation == "==" || relation == "!=") return (value == limit) == (relation == "==");
  if (relation == "in")
    return limit.is<Interval>() ? limit.range().holds(value.number())
                                : std::count(limit.list().begin(), limit.list().end(), value) > 0;
  return value == limit ? relation.size() == 2 : (value.number() < limit.number()) == (relation[0] == '<');
}

/// Evaluates texts in which a clause's variables occur.
class Checker {
 public:
  explicit Checker(Replay& replay, const BuiltinTable& builtins) : replay_(replay), builtins_(builtins) {}

  /// Returns what is untrue in the verdicts on one try of a rule.
  std::string faults_in(const std::vector<Verdict>& verdicts, const Trying& trying) {
    compile(verdicts, *trying.clause);
    std::string faults;
    for (const Verdict& verdict : verdicts) faults += fault_in(verdict, trying);
    return faults;
  }

  size_t evaluated = 0;

 private:
  std::string fault_in(const Verdict& verdict, const Trying& trying) {
    const Demand& demand = *verdict.demand;
    const bool fails = verdict.outcome == Verdict::Outcome::Fails;
    if (verdict.outcome == Verdict::Outcome::Undecided) return "";
    const Frame& frame = verdict.frame.empty() ? trying.frame : verdict.frame;
    if (!demand.tests.empty()) {
      const auto outcome = evaluate(demand.text, *trying.clause, demand, frame);
      if (outcome && outcome->truth() == fails) return fmt::format("'{}' has the other outcome", demand.text);
    }
    for (const Measurement& m : verdict.measurements) {
      const auto value = evaluate(m.subject, *trying.clause, demand, frame);
      const bool close =
          value && value->is<double>() && m.value.is<double>() && std::abs(value->number() - m.value.number()) < 1e-9;
      if (value && !close && !(*value == m.value)) return fmt::format("'{}' has another value", m.text);
      if (!m.relation.empty() && !m.value.none() && !m.limit.none() && bears(m.value, m.relation, m.limit) == fails)
        return fmt::format("'{}' does not bear out the verdict on '{}'", m.text, demand.text);
    }
    for (const ModeChoice& choice : verdict.vacant ? std::vector<ModeChoice>() : verdict.lacking) {
      if (replay_.board.find(verdict.element, choice) != kNoId) return fmt::format("'{}' has the mode", demand.text);
    }
    return "";
  }

  /// The conditions that bind the variables which a demand can see, by slot.
  using Bindings = std::map<Slot, std::string>;

  /// A text as the value of one of the definitions in a program's query.
  struct Compiled {
    std::shared_ptr<const Program> program;
    size_t from_last = 0;
  };

  /// Not one that gathers, or that may name an `optional` element which is not there.
  static bool can_evaluate(const std::string& text, const Clause& clause) {
    const auto is_missing = [](const Pattern& p) { return p.form == Pattern::Form::Optional; };
    return text.find(':') == std::string::npos &&
           std::none_of(clause.patterns.begin(), clause.patterns.end(), is_missing);
  }

  Bindings bindings_of(const Clause& clause, const Demand& demand) const {
    const Program& program = replay_.program;
    Bindings lines;
    for (const Pattern& pattern : clause.patterns) {
      if (pattern.role != Pattern::Role::Bound && &pattern != demand.pattern) continue;
      std::vector<std::string> modes;
      for (const ModeChoice& choice : pattern.modes) {
        if (!program.modes[choice.back()].is_cell && !program.modes[choice[0]].is_cell)
          modes.push_back(Phrases(replay_).choice(choice));
      }
      lines[pattern.slot] = fmt::format("{}: {}", clause.variables[pattern.slot], fmt::join(modes, ", "));
    }
    for (const Definition& definition : clause.definitions)
      lines[definition.slot] = program.text_of(definition.written);
    return lines;
  }

  /// A query costs a compilation of the whole pack, so the texts that see the same variables share one.
  void compile(const std::vector<Verdict>& verdicts, const Clause& clause) {
    std::map<Bindings, std::set<std::string>> wanted;
    for (const Verdict& verdict : verdicts) {
      if (verdict.outcome == Verdict::Outcome::Undecided) continue;
      const Bindings lines = bindings_of(clause, *verdict.demand);
      const auto want = [&](const std::string& text) {
        if (can_evaluate(text, clause) && !compiled_.contains({lines, text})) wanted[lines].insert(text);
      };
      if (!verdict.demand->tests.empty()) want(verdict.demand->text);
      for (const Measurement& m : verdict.measurements) want(m.subject);
    }
    for (const auto& [lines, texts] : wanted) {
      const auto again = std::make_shared<Program>();
      std::string query;
      for (const auto& [slot, line] : lines) query += line + '\n';
      size_t from_last = texts.size();
      for (const std::string& text : texts) {
        compiled_[{lines, text}] = {again, --from_last};
        query += fmt::format("let asked_for_{} = {}\n", from_last, text);
      }
      *again = recompile(replay_.program.sources, replay_.program.reading_order, builtins_, SourceFile{"query", query});
      again->clauses.clear();
    }
  }

  std::optional<Value> evaluate(const std::string& text, const Clause& clause, const Demand& demand,
                                const Frame& frame) {
    if (!can_evaluate(text, clause)) return std::nullopt;
    const Bindings lines = bindings_of(clause, demand);
    const auto& [program, from_last] = compiled_.at({lines, text});
    const Clause& again = program->tests.back().expected.front();
    Frame copy(again.variables.size());
    for (const auto& [slot, line] : lines) {
      const std::string& name = clause.variables[slot];
      copy[std::find(again.variables.rbegin(), again.variables.rend(), name).base() - again.variables.begin() - 1] =
          frame[slot];
    }
    ++evaluated;
    return replay_.evaluator.evaluate(again.definitions[again.definitions.size() - 1 - from_last].value, copy);
  }

  Replay& replay_;
  const BuiltinTable& builtins_;
  std::map<std::pair<Bindings, std::string>, Compiled> compiled_;
};

std::set<FactId> standing_facts(const Blackboard& board) {
  std::set<FactId> all;
  for (FactId id = 0; id < board.fact_count(); ++id) {
    if (board.fact(id).standing) all.insert(id);
  }
  return all;
}

}  // namespace

TEST_CASE("on a real drawing, every measure that why and why-not print can be worked out again" *
          doctest::test_suite("sheets")) {
  const Pack pack("mechanical", {{}, {"figure.gap=0.35", "arrow.least_fit=0.97"}});
  Input input{source_path("examples/drawings/drive-shaft.tif")};
  input.record = true;
  Trace trace(pack.run(input));
  Replay& replay = trace.replay();
  const Program& program = trace.program();
  Checker checker(replay, pack.builtins());
  Judge judge(replay);
  std::map<uint32_t, int> seen;
  for (FiringId id = 0; id < replay.history.firings.size(); ++id) {
    const History::Firing& firing = replay.history.firings[id];
    if (firing.is_group() || ++seen[firing.clause] > 3) continue;
    const std::vector<Verdict> verdicts = judge.of(id);
    for (const Verdict& verdict : verdicts) CHECK(verdict.outcome == Verdict::Outcome::Holds);
    CHECK(checker.faults_in(verdicts, whole_trying(program.clauses[firing.clause], firing.frame)) == "");
  }
  replay.seek(replay.history.end());
  WhyNot why_not(replay);
  const std::vector<FactId> heads = replay.board.standing(program.find_mode("arrowhead").value_or(0));
  for (size_t i = 0; i < heads.size(); i += 5) {
    const ShapePointer& shape = replay.board.shape(replay.board.fact(heads[i]).element);
    why_not.explain(givers_of(program, {program.find_mode("site").value_or(0)}), {shape, 60, centre(*shape)}, kNoId, 3);
  }
  size_t failures = 0;
  for (const auto& [trying, verdicts] : why_not.told()) {
    for (const Verdict& verdict : verdicts) failures += verdict.outcome == Verdict::Outcome::Fails ? 1 : 0;
    CHECK(checker.faults_in(verdicts, trying) == "");
  }
  CHECK(failures >= 5);
  CHECK(checker.evaluated >= 200);
}

TEST_CASE("on random programs a replay ends as the run did, proofs hold, and misses truly fail") {
  size_t programs = 0;
  size_t misses = 0;
  CHECK(holds_at_random("explanations are true", [&] {
    ++programs;
    const std::string text = random_rules();
    RC_LOG() << text;
    const Program program = compile_text(text);
    const Sheet sheet;
    Blackboard board(program.modes.size());
    for (int i = 0, count = 1 + pick(10); i < count; ++i) post_random_element(program, board);
    Recorder recorder(program, board);
    const bool rested = error_of([&] { Engine(program, board, sheet, &recorder).run({40, 20}); }).empty();
    History history;
    HistoryReader(program, history).read(recorder.bytes());
    Replay replay(program, sheet, history);
    Checker checker(replay, BuiltinTable::standard());
    Judge judge(replay);
    for (FiringId id = 0; id < std::min<size_t>(history.firings.size(), 6); ++id) {
      const History::Firing& firing = history.firings[id];
      if (firing.is_group()) continue;
      const std::vector<Verdict> verdicts = judge.of(id);
      for (const Verdict& verdict : verdicts) RC_ASSERT(verdict.outcome == Verdict::Outcome::Holds);
      RC_ASSERT(checker.faults_in(verdicts, whole_trying(program.clauses[firing.clause], firing.frame)) == "");
    }
    replay.seek(history.end());
    RC_ASSERT(standing_facts(replay.board) == standing_facts(board));
    WhyNot why_not(replay);
    why_not.explain({{&program.clauses[pick(static_cast<int>(program.clauses.size()))]}}, {nullptr, 50}, kNoId, 2);
    for (const auto& [trying, verdicts] : why_not.told()) {
      ++misses;
      RC_ASSERT(checker.faults_in(verdicts, trying) == "");
      // What was left unfired when the run came to rest must fail somewhere.
      const auto fails = [](const Verdict& verdict) { return verdict.outcome == Verdict::Outcome::Fails; };
      if (rested && !has(text, "halt") && !has(text, "enter"))
        RC_ASSERT(std::any_of(verdicts.begin(), verdicts.end(), fails));
    }
  }));
  CHECK(misses > programs / 2);
}

}  // namespace linewise::test
