#include "tools/cli/commands.hpp"

#include <fmt/core.h>

#include "engine/board/vectorizing.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/vectors/vectorize.hpp"
#include "tools/api/linewise.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/cli/summary.hpp"

namespace linewise {
namespace {

void deliver(const Result& result, const Options& options) {
  Summary summary;
  write_outputs(summary.watching(result), options.outputs);
  if (options.quiet) return;
  fmt::print(stderr, "{}", summary.text(result));
  for (const std::string& name : options.outputs) {
    if (name != "-") fmt::print(stderr, "wrote {}\n", name);
  }
}

}  // namespace

void run_command(const Options& options) {
  constexpr size_t kLargestFacts = 1024;
  const Pack pack(options.pack, {{}, options.settings});
  check_writable(options.outputs, {options.image, options.facts});
  Input input{options.image, {}, options.dpi, {}, options.show, options.budgets};
  if (!options.facts.empty()) input.facts = read_text(options.facts, kLargestFacts);
  input.on_message = [&](const std::string& place, const std::string& text) {
    if (!options.quiet) fmt::print(stderr, "{}: {}\n", place, text);
  };
  // The process is about to end, and freeing a large blackboard piece by piece would only delay that.
  static const Run* run = nullptr;
  run = new Run(pack.run(std::move(input)));
  deliver(run->result(), options);
}

void vectorize_command(const Options& options) {
  const Program settings = load_settings({{}, options.settings});
  check_writable(options.outputs, {options.image, options.facts});
  Sheet sheet = prepare_sheet(read_scan(options.image));
  if (options.dpi > 0) sheet.scale.mm = options.dpi / 25.4;
  const Vectors vectors = vectorize(sheet.ink, vector_settings(settings, sheet));
  deliver(vectors_result(std::filesystem::path(options.image).filename(), sheet, vectors, options.contours), options);
}

void check_command(const Options& options) {
  const Pack pack(options.pack, {{}, options.settings});
  const Program& program = pack.program();
  for (const std::string& warning : program.warnings) fmt::print(stderr, "{}\n", warning);
  const size_t count = program.warnings.size();
  const std::string verdict =
      fmt::format("{}: {} rules, {} constants, no errors, {} warning{}", options.pack, program.rules.size(),
                  program.constants.size(), count == 0 ? "no" : std::to_string(count), count == 1 ? "" : "s");
  if (options.strict && count > 0) throw Error(verdict);
  if (!options.quiet) fmt::print(stderr, "{}\n", verdict);
}

}  // namespace linewise
