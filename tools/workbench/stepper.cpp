#include "tools/workbench/stepper.hpp"

#include <fmt/format.h>

#include <istream>

#include "dsl/diagnostics.hpp"
#include "engine/explain/phrases.hpp"
#include "engine/run/engine.hpp"
#include "tools/api/names.hpp"
#include "tools/api/trace.hpp"
#include "tools/api/typed.hpp"
#include "tools/workbench/inspection.hpp"
#include "tools/workbench/listing.hpp"

namespace linewise {
namespace {

constexpr const char* kHelp = R"(step [N]              fire the next N rules; an empty line does one
continue              go on to a breakpoint or the end
break [NAME]          stop before a rule or rule set fires, or after a mode comes or goes; alone, list the breakpoints
delete [NAME]         drop that breakpoint, or all
agenda [N]            what is waiting to fire, in order
board                 how many elements each mode has
query CONDITIONS      match conditions, written as under 'when', against the blackboard
show ID               an element, with its modes and measures
why ID                the proof of a fact
why-not NAME [X,Y|ID] the nearest misses of a rule or mode there
quit                  leave
A command may be cut short, as in s, c, b or q.
)";

struct Quit {};

class Stepper : public Observer {
 public:
  Stepper(const Pack& pack, Run& run, const Terminal& terminal)
      : pack_(pack), program_(pack.program()), run_(run), terminal_(terminal), trace_(run) {}

  void fired(MatchId, const Match& match) override {
    const uint32_t rule = program_.clauses[match.clause].rule;
    for (const auto& [name, target] : breakpoints_) {
      if (target.mode == kNoId && target.rules[rule]) hit_ = name;
    }
    if (hit_.empty() && steps_left_ > 0) {
      --steps_left_;
    } else {
      next_ = &match;
      pause();
    }
  }
  void posted(FactId fact) override { notice(fact); }
  void withdrawn(FactId fact) override { notice(fact); }

  /// Questions may still be asked after the last firing.
  void end(const std::string& how) {
    next_ = nullptr;
    ending_ = how;
    pause();
  }

 private:
  void say(const std::string& text) const { terminal_.out(text); }

  void notice(FactId fact) {
    for (const auto& [name, target] : breakpoints_) {
      if (target.mode == run_.board().fact(fact).mode) hit_ = name;
    }
  }

  void pause() {
    constexpr size_t kMostSteps = 20;
    Replay& replay = trace_.replay();
    const History& history = replay.history;
    const size_t before = history.firings.size();
    trace_.catch_up(run_);
    replay.seek(history.end());
    const size_t first = history.firings.size() - before > kMostSteps ? history.firings.size() - 1 : before;
    if (first > before) say(fmt::format("({} steps not shown)\n", first - before));
    list_events(replay, {}, history.after_step(first), terminal_.out);
    if (!hit_.empty()) say(fmt::format("breakpoint: {}\n", std::exchange(hit_, "")));
    say(next_ == nullptr ? fmt::format("{} ({})\n", ending_, event_totals(history))
                         : fmt::format("next: {}\n", match_text(replay, *next_)));
    while (!obey(read_line())) replay.seek(history.end());
  }

  std::string read_line() const {
    say("(linewise) ");
    std::string line;
    const bool more = static_cast<bool>(std::getline(terminal_.in, line));
    if (!terminal_.interactive || !more) say(printable(line) + "\n");
    if (!more) throw Quit{};
    return line;
  }

  /// Returns whether the run is to go on.
  bool obey(const std::string& line) {
    const auto [word, rest] = first_word(line);
    // Where several start alike, the first is meant.
    static const std::vector<std::string> commands{"step", "continue", "break", "delete", "agenda",  "board",
                                                   "quit", "query",    "show",  "why",    "why-not", "help"};
    const auto command =
        std::find_if(commands.begin(), commands.end(), [&word = word](auto& name) { return name.starts_with(word); });
    try {
      if (command == commands.end())
        throw Error(
            fmt::format("error: unknown command '{}'{} ('help' lists them)", word, did_you_mean(word, commands)));
      if (*command == "quit") throw Quit{};
      if (*command != "step" && *command != "continue") {
        say(answer(*command, rest));
        return false;
      }
      if (next_ == nullptr) throw Error("error: the run is over");
      steps_left_ = *command == "continue" ? SIZE_MAX : rest.empty() ? 0 : std::max<size_t>(typed_number(rest), 1) - 1;
      return true;
    } catch (const Error& error) {
      say(fmt::format("{}\n", error.what()));
      return false;
    }
  }

  std::string answer(const std::string& command, const std::string& rest) {
    Replay& replay = trace_.replay();
    if (command == "help") return kHelp;
    if (command == "agenda") return agenda_text(replay, run_.engine(), next_, rest.empty() ? 10 : typed_number(rest));
    if (command == "board") return board_text(replay);
    if (command == "query") return query_text(replay, pack_.builtins(), rest);
    if (command == "show") return element_text(replay, element_numbered(replay.history, typed_number(rest)));
    if (command == "why") return trace_.text(trace_.why(typed_number(rest)), terminal_.coloured);
    if (command == "why-not") {
      const auto [target, place] = first_word(rest);
      Question question;
      if (place.find(',') != std::string::npos) {
        question.at = typed_point(place);
      } else if (!place.empty()) {
        question.element = typed_number(place);
      }
      return trace_.text(trace_.why_not(target, question), terminal_.coloured);
    }
    if (command == "break" && !rest.empty()) breakpoints_[rest] = rules_or_mode_named(program_, rest);
    if (command == "delete" && rest.empty()) breakpoints_.clear();
    if (command == "delete" && !rest.empty() && breakpoints_.erase(rest) == 0)
      throw Error(fmt::format("error: there is no breakpoint '{}'", rest));
    std::vector<std::string> names;
    for (const auto& [name, target] : breakpoints_)
      names.push_back(fmt::format("{} {}", target.mode == kNoId ? "rule" : "mode", name));
    return names.empty() ? "no breakpoints\n" : fmt::format("breakpoints: {}\n", fmt::join(names, ", "));
  }

  const Pack& pack_;
  const Program& program_;
  Run& run_;
  const Terminal& terminal_;
  Trace trace_;
  std::map<std::string, Target> breakpoints_;
  size_t steps_left_ = 0;
  std::string hit_;              ///< The breakpoint that has been reached.
  const Match* next_ = nullptr;  ///< About to fire; null at the end.
  std::string ending_;
};

}  // namespace

void step_through(const Pack& pack, Input input, const Terminal& terminal) {
  input.record = true;
  Run run = pack.start(std::move(input));
  terminal.out(fmt::format("{} rules, {} elements to start with; 'help' lists the commands\n",
                           pack.program().rules.size(), run.board().element_count()));
  Stepper stepper(pack, run, terminal);
  try {
    std::string ending = "the run is over";
    try {
      run.finish(&stepper);
    } catch (const Error& error) {
      ending = fmt::format("{}\nthe run has stopped", error.what());
    }
    stepper.end(ending);
  } catch (const Quit&) {
    return;
  }
}

}  // namespace linewise
