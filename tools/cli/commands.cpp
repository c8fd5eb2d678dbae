#include "tools/cli/commands.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <sstream>

#include "dsl/check/context.hpp"
#include "engine/run/interpretation.hpp"
#include "knowledge/pack.hpp"
#include "primitives/support/error.hpp"
#include "primitives/vectors/vectorize.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/cli/summary.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

/// The folders of LINEWISE_RULES, then `rules` beside the program's own folder, or else in the source tree.
PackOptions pack_options(const Options& options) {
  PackOptions packs{{}, options.settings};
  const char* const variable = std::getenv("LINEWISE_RULES");
  std::istringstream folders(variable != nullptr ? variable : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (!folder.empty()) packs.search.emplace_back(folder);
  }
  std::error_code ignored;
  const fs::path beside = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / "rules";
  packs.search.push_back(fs::is_directory(beside / "common", ignored) ? beside : fs::path(LINEWISE_SOURCE_RULES));
  return packs;
}

Sheet load_sheet(const Options& options) {
  Scan scan = read_scan(options.image);
  check_writable(options.outputs);
  if (options.dpi > 0) scan.dpi = options.dpi;
  return prepare_sheet(std::move(scan));
}

/// The objects, then the other modes that the user asked to see.
std::vector<ModeId> output_modes(const Program& program, const std::vector<std::string>& show) {
  std::vector<ModeId> modes;
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    if (program.modes[id].object) modes.push_back(id);
  }
  for (const std::string& name : show) {
    const auto id = program.find_mode(name);
    if (!id)
      throw Error(fmt::format("--show: error: unknown mode '{}'{}", name, did_you_mean(name, names_in(program.modes))));
    if (std::find(modes.begin(), modes.end(), *id) == modes.end()) modes.push_back(*id);
  }
  return modes;
}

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
  const Program program = load_pack(options.pack, pack_options(options));
  const std::vector<ModeId> modes = output_modes(program, options.show);
  const Sheet sheet = load_sheet(options);
  const Interpretation run(program, sheet, modes);
  deliver(facts_result(fs::path(options.image).filename(), sheet, program, run.board(), run.engine(), modes), options);
}

void vectorize_command(const Options& options) {
  const Program settings = load_settings(pack_options(options));
  const Sheet sheet = load_sheet(options);
  const Vectors vectors = vectorize(sheet.ink, vector_settings(settings, sheet));
  deliver(vectors_result(fs::path(options.image).filename(), sheet, vectors, options.contours), options);
}

void check_command(const Options& options) {
  const Program program = load_pack(options.pack, pack_options(options));
  if (options.quiet) return;
  fmt::print(stderr, "{}: no errors in {} rules and {} constants\n", options.pack, program.rules.size(),
             program.constants.size());
}

}  // namespace linewise
