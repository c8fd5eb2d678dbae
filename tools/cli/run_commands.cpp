// The commands that read a drawing.
#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "engine/board/vectorizing.hpp"
#include "primitives/vectors/vectorize.hpp"
#include "tools/api/sheet_input.hpp"
#include "tools/cli/inputs.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/cli/summary.hpp"
#include "tools/viewer/server.hpp"
#include "tools/workbench/profile.hpp"
#include "tools/workbench/stepper.hpp"

namespace linewise {
namespace {

/// The outputs of a command, and what it tells of them.
class Delivery {
 public:
  Delivery(const Options& options, size_t pages) : options_(options), outputs_(options.outputs, pages) {}

  void add(const Result& result, const Run* run = nullptr) {
    Summary summary;
    const Result watched = summary.watching(result);
    outputs_.add(watched, run);
    for (const std::string& warning : result.sheet.placed ? result.sheet.placed->warnings : std::vector<std::string>())
      fmt::print(stderr, "{}: warning: {}\n", options_.image, warning);
    if (const std::string warning = result.sheet.warning(); !warning.empty()) {
      const Sheet::Unfit unfit = result.sheet.unfit;
      const bool skipped = run != nullptr ? unfit != Sheet::Unfit::No : unfit == Sheet::Unfit::Noise;
      fmt::print(stderr, "{}: warning: {}{}{}\n", options_.image,
                 result.sheet.page > 0 ? fmt::format("page {}: ", result.sheet.page) : "", warning,
                 skipped ? ", so the result is empty; give --anyway to read it" : "");
      if (skipped) return;
    }
    if (options_.quiet) return;
    // A report does not go through the features.
    if (!options_.outputs.empty() && std::all_of(options_.outputs.begin(), options_.outputs.end(), is_report))
      watched.each([](const Feature&) {});
    fmt::print(stderr, "{}", summary.text(result));
  }

  void commit(const std::vector<std::string>& also = {}) {
    std::vector<std::string> names = outputs_.commit();
    names.insert(names.end(), also.begin(), also.end());
    for (const std::string& name : options_.quiet ? std::vector<std::string>() : names)
      fmt::print(stderr, "wrote {}\n", name);
  }

 private:
  const Options& options_;
  Outputs outputs_;
};

/// The last page takes the file with it, which frees its bytes early.
Input page_of(Input& input, size_t page, bool last) {
  Input own = last ? std::move(input) : Input(input);
  own.page = page;
  return own;
}

}  // namespace

void run_command(const Options& options) {
  const Pack pack = pack_of(options);
  std::vector<std::string> written = options.outputs;
  if (!options.trace.empty()) written.push_back(options.trace);
  std::vector<std::string> read{options.image, options.facts, options.prior, options.placing.control};
  for (const SourceFile& source : pack.program().sources) read.push_back(source.name);
  check_writable(written, read);
  check_graphs(options.outputs, pack.program(), options.show);
  Input input = input_of(options);
  input.record = !options.trace.empty() || std::any_of(options.outputs.begin(), options.outputs.end(), is_report);
  input.profile = options.profile;
  input.on_message = [&](const std::string& place, const std::string& text) {
    if (!options.quiet) fmt::print(stderr, "{}: {}\n", place, text);
  };
  const std::vector<size_t> pages = pages_of(input);
  Delivery delivery(options, pages.size());
  std::vector<std::string> traces;
  // The process is about to end after the last page, and freeing a large blackboard piece by piece would only delay
  // that.
  static Run* run = nullptr;
  for (const size_t page : pages) {
    delete std::exchange(run, nullptr);
    run = new Run(pack.start(page_of(input, page, page == pages.back())));
    // A run that goes round in circles is the one that most needs looking into.
    const auto account = [&] {
      if (!options.trace.empty())
        Trace::save(*run, traces.emplace_back(pages.size() > 1 ? paged_name(options.trace, page) : options.trace));
      if (options.profile) fmt::print(stderr, "{}", profile_text(pack.program(), run->engine()));
    };
    try {
      run->finish();
    } catch (const Error&) {
      account();
      throw;
    }
    account();
    delivery.add(run->result(), run);
  }
  delivery.commit(traces);
}

void vectorize_command(const Options& options) {
  const Program settings = load_settings({{}, options.settings});
  check_writable(options.outputs, {options.image, options.placing.control});
  check_graphs(options.outputs, settings, {});
  Input input = input_of(options);
  const std::vector<size_t> pages = pages_of(input);
  Delivery delivery(options, pages.size());
  for (const size_t page : pages) {
    Input own = page_of(input, page, page == pages.back());
    const Sheet sheet = sheet_for(own, {});
    const Vectors vectors =
        sheet.unfit == Sheet::Unfit::Noise ? Vectors() : vectorize(sheet.ink, vector_settings(settings, sheet));
    delivery.add(vectors_result(std::filesystem::path(options.image).filename(), sheet, vectors, options.contours));
  }
  delivery.commit();
}

void debug_command(const Options& options) {
  const Pack pack = pack_of(options);
  if (!options.web) {
    step_through(pack, input_of(options), {std::cin, to_standard_output, isatty(STDIN_FILENO) != 0, wants_colour()});
    return;
  }
  LiveRun live(options.pack, {{}, options.settings}, input_of(options));
  if (!options.quiet)
    fmt::print(stderr, "Open this in a browser. Saving a rule or YAML file runs the pack again; Ctrl-C stops.\n");
  serve_viewer(live, options.port, [](const std::string& news) { to_standard_output(news + '\n'); });
}

}  // namespace linewise
