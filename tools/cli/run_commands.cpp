// The commands that read a drawing.
#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "engine/board/vectorizing.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/vectors/vectorize.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/cli/summary.hpp"
#include "tools/viewer/server.hpp"
#include "tools/workbench/profile.hpp"
#include "tools/workbench/stepper.hpp"

namespace linewise {
namespace {

void deliver(const Result& result, const Options& options, const Run* run = nullptr) {
  Summary summary;
  const Result watched = summary.watching(result);
  write_outputs(watched, options.outputs, run);
  if (options.quiet) return;
  // A report does not go through the features.
  if (!options.outputs.empty() && std::all_of(options.outputs.begin(), options.outputs.end(), is_report))
    watched.each([](const Feature&) {});
  fmt::print(stderr, "{}", summary.text(result));
  for (const std::string& name : options.outputs) {
    if (name != "-") fmt::print(stderr, "wrote {}\n", name);
  }
  if (!options.trace.empty()) fmt::print(stderr, "wrote {}\n", options.trace);
}

Input input_of(const Options& options) {
  constexpr size_t kLargestFacts = 1024;
  Input input{options.image, {}, options.dpi, {}, options.show, options.budgets};
  if (!options.facts.empty()) input.facts = read_text(options.facts, kLargestFacts);
  if (!options.prior.empty()) input.prior = read_text(options.prior, kLargestFacts);
  input.placing = options.placing;
  return input;
}

}  // namespace

void run_command(const Options& options) {
  const Pack pack(options.pack, {{}, options.settings});
  std::vector<std::string> written = options.outputs;
  if (!options.trace.empty()) written.push_back(options.trace);
  std::vector<std::string> read{options.image, options.facts, options.prior, options.placing.control};
  for (const SourceFile& source : pack.program().sources) read.push_back(source.name);
  check_writable(written, read);
  Input input = input_of(options);
  input.record = !options.trace.empty() || std::any_of(options.outputs.begin(), options.outputs.end(), is_report);
  input.profile = options.profile;
  input.on_message = [&](const std::string& place, const std::string& text) {
    if (!options.quiet) fmt::print(stderr, "{}: {}\n", place, text);
  };
  // The process is about to end, and freeing a large blackboard piece by piece would only delay that.
  static Run* run = nullptr;
  run = new Run(pack.start(std::move(input)));
  // A run that goes round in circles is the one that most needs looking into.
  const auto account = [&] {
    if (!options.trace.empty()) Trace::save(*run, options.trace);
    if (options.profile) fmt::print(stderr, "{}", profile_text(pack.program(), run->engine()));
  };
  try {
    run->finish();
  } catch (const Error&) {
    account();
    throw;
  }
  account();
  deliver(run->result(), options, run);
}

void vectorize_command(const Options& options) {
  const Program settings = load_settings({{}, options.settings});
  check_writable(options.outputs, {options.image, options.placing.control});
  Scan scan = read_scan(options.image);
  auto placed = find_georeference(options.image, scan.georeferenced, options.placing);
  Sheet sheet = prepare_sheet(std::move(scan));
  sheet.placed = std::move(placed);
  if (options.dpi > 0) sheet.scale.mm = options.dpi / 25.4;
  const Vectors vectors = vectorize(sheet.ink, vector_settings(settings, sheet));
  deliver(vectors_result(std::filesystem::path(options.image).filename(), sheet, vectors, options.contours), options);
}

void debug_command(const Options& options) {
  if (!options.web) {
    const Pack pack(options.pack, {{}, options.settings});
    step_through(pack, input_of(options), {std::cin, to_standard_output, isatty(STDIN_FILENO) != 0, wants_colour()});
    return;
  }
  LiveRun live(options.pack, {{}, options.settings}, input_of(options));
  if (!options.quiet)
    fmt::print(stderr, "Open this in a browser. Saving a rule or YAML file runs the pack again; Ctrl-C stops.\n");
  serve_viewer(live, options.port, [](const std::string& news) { to_standard_output(news + '\n'); });
}

}  // namespace linewise
