#include "tools/api/trace.hpp"

#include <fmt/format.h>

#include "dsl/compiler.hpp"
#include "engine/board/vector_modes.hpp"
#include "engine/explain/proof.hpp"
#include "engine/explain/why_not.hpp"
#include "engine/trace/history_reader.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "tools/api/names.hpp"
#include "tools/api/run_state.hpp"
#include "tools/api/trace_file.hpp"

namespace linewise {
namespace {

const std::string& records_of(const std::optional<Recorder>& recorder) {
  if (!recorder) throw Error("error: this run was not recorded; set Input::record");
  return recorder->bytes();
}

/// Takes the replay to the moment that is asked about.
Focus focus_of(Replay& replay, const Question& question) {
  const History& history = replay.history;
  if (question.step && *question.step > history.firings.size())
    throw Error(fmt::format("error: there is no step {}; the run has {}", *question.step, history.firings.size()));
  replay.seek(question.step ? history.after_step(*question.step) : history.end());
  Focus focus{nullptr, question.within > 0 ? question.within : 1.5 * replay.sheet.scale.letter};
  if (question.at) {
    const Box sheet{{0, 0}, {double(replay.sheet.ink.width()), double(replay.sheet.ink.height())}};
    if (sheet.width() > 0 && !sheet.holds(*question.at)) {
      throw Error(fmt::format("error: {},{} is not on the sheet, which is {} x {} px", question.at->x, question.at->y,
                              sheet.width(), sheet.height()));
    }
    focus.shape = std::make_shared<const Shape>(Shape::point(*question.at));
  } else if (question.element) {
    focus.shape = history.elements[element_numbered(history, *question.element)].shape;
  }
  if (focus.shape) focus.point = centre(*focus.shape);
  return focus;
}

/// To its element or that one's centre, or to a polygon among its attributes, such as the box of its text. It is
/// negative at the very place that is printed for the element.
double distance_to(const History& history, FactId id, const Shape& place) {
  const History::PastFact& fact = history.facts[id];
  const ShapePointer& shape = history.elements[fact.element].shape;
  constexpr double kRounding = 0.75;  // Pixels by which a printed place may be out.
  double least = kInfinity;
  if (shape && !shape->empty() && place.kind == Shape::Kind::Point) {
    least = distance(centre(*shape), place.points.front());
    // Of a ring and the text in its middle, the text can be picked anywhere else in its box.
    if (least <= kRounding) return -1 - distance(*shape, place);
  }
  if (shape && !shape->empty()) least = std::min(least, distance(*shape, place));
  for (const Value& value : fact.attributes) {
    if (value.is<Shape>() && value.shape().kind == Shape::Kind::Polygon)
      least = std::min(least, distance(value.shape(), place));
  }
  return least;
}

}  // namespace

struct Trace::State {
  State(std::string name, std::shared_ptr<const Program> compiled, std::shared_ptr<const Sheet> scanned)
      : image(std::move(name)), program(std::move(compiled)), sheet(std::move(scanned)) {}

  std::string image;
  std::shared_ptr<const Program> program;
  std::shared_ptr<const Sheet> sheet;
  History history;
  HistoryReader reader{*program, history};
  size_t taken = 0;
  Replay replay{*program, *sheet, history};
};

Trace::Trace(const Run& run) {
  const auto pack = std::make_shared<const Pack>(run.state_->pack);
  state_ = std::make_unique<State>(run.state_->image, std::shared_ptr<const Program>(pack, &pack->program()),
                                   run.state_->sheet);
  catch_up(run);
}

Trace::Trace(const std::filesystem::path& file, const BuiltinTable& builtins) {
  try {
    TraceFile stored = read_trace_file(file);
    auto compiled = std::make_shared<std::pair<BuiltinTable, Program>>(builtins, Program());
    compiled->second = recompile(std::move(stored.sources), stored.reading_order, compiled->first);
    state_ = std::make_unique<State>(stored.image, std::shared_ptr<const Program>(compiled, &compiled->second),
                                     std::make_shared<const Sheet>(std::move(stored.sheet)));
    state_->reader.read(stored.records);
  } catch (const Malformed& fault) {
    throw Error(fmt::format("{}: error: this trace is damaged: {}", file.string(), fault.what));
  } catch (const CompileError& error) {
    throw Error(
        fmt::format("{}: error: the rules in this trace do not compile here:\n{}", file.string(), error.what()));
  }
}

Trace::Trace(Trace&&) noexcept = default;
Trace& Trace::operator=(Trace&&) noexcept = default;
Trace::~Trace() = default;

void Trace::save(const Run& run, const std::filesystem::path& file) {
  const Run::State& state = *run.state_;
  write_trace_file(file, state.image, state.pack.program(), *state.sheet, records_of(state.recorder));
}

void Trace::catch_up(const Run& run) {
  const std::string_view records = records_of(run.state_->recorder);
  try {
    state_->reader.read(records.substr(std::exchange(state_->taken, records.size())));
  } catch (const Malformed& fault) {
    throw Error(fmt::format("error: this run cannot be traced: {}", fault.what));
  }
}

const std::string& Trace::image() const { return state_->image; }
const Program& Trace::program() const { return *state_->program; }
Replay& Trace::replay() { return state_->replay; }

std::string Trace::text(const std::vector<Note>& notes, bool coloured) const {
  return notes_text(program(), notes, coloured);
}

std::vector<Note> Trace::why(FactId id, size_t depth) {
  element_numbered(state_->history, id);
  return {prove(replay(), id, depth)};
}

std::vector<Note> Trace::why(const Question& question, const std::string& mode, size_t depth) {
  constexpr size_t kMostOthers = 8;
  const Focus focus = focus_of(replay(), question);
  if (!focus.shape) throw Error("error: say where to look");
  const ModeId wanted = mode.empty() ? kNoId : mode_named(program(), mode);
  const History& history = state_->history;
  // Objects come first, then what rules have concluded, then the vectors.
  std::vector<std::tuple<int, double, FactId>> found;
  for (FactId id = 0; id < history.facts.size(); ++id) {
    const ModeId own = history.facts[id].mode;
    if (!history.stands(id, replay().now()) || program().modes[own].is_cell || (wanted != kNoId && own != wanted))
      continue;
    const double apart = distance_to(history, id, *focus.shape);
    if (apart <= focus.within)
      found.emplace_back(program().modes[own].object ? 0 : own >= kVectorModeCount ? 1 : 2, apart, id);
  }
  if (found.empty()) {
    throw Error(fmt::format("error: there is no {} within {:.0f} px of {:.0f},{:.0f}; 'linewise why-not' tells why",
                            mode.empty() ? "element" : mode, focus.within, focus.point.x, focus.point.y));
  }
  std::sort(found.begin(), found.end());
  std::vector<Note> notes = why(std::get<2>(found.front()), depth);
  std::vector<std::string> others;
  for (size_t i = 1; i < std::min(found.size(), kMostOthers + 1); ++i)
    others.push_back(Phrases(replay()).fact(std::get<2>(found[i])));
  if (!others.empty()) notes.push_back({Note::Kind::Plain, fmt::format("also here: {}", fmt::join(others, ", "))});
  return notes;
}

std::vector<Note> Trace::why_not(const std::string& target, const Question& question) {
  const Target named = rules_or_mode_named(program(), target);
  Wanted wanted = named.mode != kNoId ? givers_of(program(), {named.mode}) : Wanted();
  for (const Clause& clause : program().clauses) {
    if (named.mode == kNoId && named.rules[clause.rule]) wanted.clauses.push_back(&clause);
  }
  const Focus focus = focus_of(replay(), question);
  ElementId subject = question.element ? element_numbered(state_->history, *question.element) : kNoId;
  if (subject != kNoId && subject >= replay().board.element_count())
    throw Error(fmt::format("error: #{} was not yet made at that step", *question.element));
  return WhyNot(replay()).explain(wanted, focus, subject, question.most);
}

}  // namespace linewise
