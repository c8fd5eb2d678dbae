// The commands that question a trace.
#include <fmt/core.h>

#include "tools/api/names.hpp"
#include "tools/api/trace.hpp"
#include "tools/api/typed.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/viewer/page.hpp"
#include "tools/workbench/listing.hpp"

namespace linewise {
namespace {

Question question_of(const Options& options) {
  Question question{{}, options.within, {}, options.step, options.most};
  if (!options.at.empty()) question.at = typed_point(options.at);
  if (!options.element.empty()) question.element = typed_number(options.element);
  return question;
}

}  // namespace

void trace_command(const Options& options) {
  check_writable(options.outputs, {options.trace});
  Trace trace(options.trace);
  const History& history = trace.replay().history;
  for (const std::string& name : options.outputs) write_file(name, report_page(trace));
  EventFilter filter{{}, kNoId, {}, options.kinds};
  if (!options.target.empty()) filter.rules = rules_named(trace.program(), options.target);
  if (!options.element.empty()) filter.element = element_numbered(history, typed_number(options.element));
  if (!options.region.empty()) filter.region = typed_box(options.region);
  if (options.outputs.empty() && list_events(trace.replay(), filter, 0, to_standard_output) == 0)
    fmt::print(stderr, "no such events\n");
  fmt::print(stderr, "in all: {}\n", event_totals(history));
  if (!history.failure.empty()) fmt::print(stderr, "the run ended with: {}\n", history.failure);
}

void why_command(const Options& options) {
  const Question question = question_of(options);
  Trace trace(options.trace);
  to_standard_output(trace.text(question.element ? trace.why(*question.element, options.depth)
                                                 : trace.why(question, options.target, options.depth),
                                wants_colour()));
}

void why_not_command(const Options& options) {
  const Question question = question_of(options);
  Trace trace(options.trace);
  to_standard_output(trace.text(trace.why_not(options.target, question), wants_colour()));
}

}  // namespace linewise
