#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "primitives/support/error.hpp"
#include "primitives/support/parallel.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/memory.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/export/builtin_reference.hpp"

namespace {

using linewise::Options;

constexpr int kBadInput = 1;
constexpr int kWrongUsage = 2;
constexpr const char* kPackHelp = "A shipped pack's name, such as mechanical, or a folder";

CLI::App* add_command(CLI::App& app, const char* name, const char* help, Options& options) {
  CLI::App* const command = app.add_subcommand(name, help);
  command->add_option("--set", options.settings, "Replace a constant; may be repeated")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
  command->add_flag("-q,--quiet", options.quiet, "Print nothing but errors");
  return command;
}

void add_sheet_options(CLI::App* command, Options& options) {
  command->add_option("IMAGE", options.image, "The scan: PNG, JPEG, TIFF, BMP or PNM")->type_name("FILE");
  command->add_option("--threads", options.threads, "Use at most this many threads (default: one a core)")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  command
      ->add_option("-o,--output", options.outputs,
                   "A .geojson result or an .svg overlay; may be repeated (default: GeoJSON on standard output)")
      ->type_name("FILE")
      ->allow_extra_args(false)
      ->check(CLI::Validator(linewise::check_output_name, ""));
  command->add_option("--dpi", options.dpi, "The resolution, if the file's own is wrong or missing")
      ->type_name("N")
      ->check(CLI::Range(10.0, 10000.0).description(""));
}

int run(int argc, char** argv) {
  Options options;
  CLI::App app("Linewise reads a scanned drawing and returns what it depicts.", "linewise");
  app.set_version_flag("--version", "linewise " LINEWISE_VERSION);
  app.require_subcommand(0, 1);

  CLI::App* const interpret = add_command(app, "run", "Interpret a drawing with a pack of rules", options);
  add_sheet_options(interpret, options);
  interpret->add_option("--rules", options.pack, kPackHelp)->type_name("PACK")->required();
  interpret->add_option("--facts", options.facts, "A JSON file of elements to start with; IMAGE may then be left out")
      ->type_name("FILE");
  const auto budget = [&](const char* name, size_t& value, const char* help) {
    interpret->add_option(name, value, help)->type_name("N")->check(CLI::Range(1.0, 1e15).description(""));
  };
  budget("--max-firings", options.budgets.firings, "Give up after this many firings");
  budget("--max-elements", options.budgets.elements, "Give up when the rules have made this many elements");
  budget("--max-tries", options.budgets.tries, "Give up when one search has tried this many candidates");
  interpret->add_option("--show", options.show, "Also write the elements of these working modes")
      ->type_name("MODE,...")
      ->delimiter(',')
      ->allow_extra_args(false);

  CLI::App* const vectorize =
      add_command(app, "vectorize", "Find lines, arcs, circles and other vectors, with no rules", options);
  add_sheet_options(vectorize, options);
  vectorize->get_option("IMAGE")->required();
  vectorize->add_flag("--contours", options.contours, "Also write the contours");

  CLI::App* const check = add_command(app, "check", "Report the errors and warnings in a pack", options);
  check->add_option("PACK", options.pack, kPackHelp)->type_name("")->required();

  check->add_flag("--strict", options.strict, "Fail if there is a warning");

  const CLI::App* const builtins =
      app.add_subcommand("builtins", "Print the reference of built-in modes and functions");

  try {
    app.parse(argc, argv);
    if (interpret->parsed() && options.image.empty() && options.facts.empty())
      throw CLI::RequiredError("IMAGE or --facts");
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kWrongUsage;
  }
  if (options.threads > 0) linewise::limit_threads(options.threads);
  if (builtins->parsed()) fmt::print("{}", linewise::builtin_reference(linewise::BuiltinTable::standard()));
  if (interpret->parsed()) linewise::run_command(options);
  if (vectorize->parsed()) linewise::vectorize_command(options);
  if (check->parsed()) linewise::check_command(options);
  if (!app.get_subcommands().empty()) return 0;
  fmt::print(stderr, "{}", app.help());
  return kWrongUsage;
}

}  // namespace

int main(int argc, char** argv) {
  linewise::prefer_huge_pages();
  try {
    return run(argc, argv);
  } catch (const linewise::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
  } catch (const std::bad_alloc&) {
    std::fputs("error: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "internal error: %s\n", error.what());
  }
  return kBadInput;
}
