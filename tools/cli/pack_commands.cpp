// The commands for writing and measuring a pack.
#include <fmt/core.h>

#include <iostream>

#include "dsl/format/formatter.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/support/files.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/inputs.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/export/builtin_reference.hpp"
#include "tools/lsp/server.hpp"
#include "tools/score/score.hpp"
#include "tools/workbench/pack_tests.hpp"
#include "tools/workbench/starter.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_to_format(const std::vector<std::string>& paths) {
  std::vector<fs::path> files;
  for (const std::string& path : paths) {
    std::error_code ignored;
    const bool named_file = path.ends_with(".rules") || path.ends_with(".tests");
    if (named_file && !fs::is_directory(path, ignored)) {
      files.emplace_back(path);
    } else if (fs::is_regular_file(path, ignored)) {
      throw Error(fmt::format("{}: error: only .rules and .tests files can be formatted", path));
    } else {
      // What is rewritten must be what the user sees, so here a folder wins over a shipped pack of its name.
      const fs::path folder = pack_folder(fs::is_directory(path, ignored) ? (fs::path(path) / "").string() : path,
                                          {default_pack_folders()});
      for (fs::path& file : pack_files(folder, {".rules", ".tests"})) files.push_back(std::move(file));
    }
  }
  return files;
}

/// A file with Windows' line ends keeps them.
std::string with_line_ends_of(const fs::path& file, const std::string& text) {
  const std::string old = read_file(file);
  if (old.find('\r') == std::string::npos) return text;
  std::string converted;
  for (const char c : text) converted.append(c == '\n' ? "\r" : "") += c;
  return converted;
}

}  // namespace

void builtins_command(const Options&) { to_standard_output(builtin_reference(BuiltinTable::standard())); }

void packs_command(const Options&) {
  for (const std::string& name : pack_names({default_pack_folders()}))
    to_standard_output(fmt::format("{:<16} {}\n", name, pack_folder(name, {default_pack_folders()}).string()));
}

void check_command(const Options& options) {
  const Pack pack(options.pack, {{}, options.settings, &BuiltinTable::standard(), true});
  const Program& program = pack.program();
  for (const std::string& warning : program.warnings) fmt::print(stderr, "{}\n", warning);
  const size_t count = program.warnings.size();
  const auto so_many = [](size_t number, const char* noun) {
    return fmt::format("{} {}{}", number == 0 ? "no" : std::to_string(number), noun, number == 1 ? "" : "s");
  };
  const std::string verdict =
      fmt::format("{}: {}, {}, no errors, {}", options.pack, so_many(program.rules.size(), "rule"),
                  so_many(program.constants.size(), "constant"), so_many(count, "warning"));
  if (options.strict && count > 0) throw Error(verdict);
  std::vector<std::string> read;
  for (const SourceFile& source : program.sources) {
    read.push_back(source.name);
    if (options.expand && source.name.starts_with('<') && source.name.ends_with('>'))
      to_standard_output(format_rules({source.name, source.text}));
  }
  if (!options.graph.empty()) {
    check_writable({options.graph}, read);
    const std::string picture = draw_network(options.pack, {default_pack_folders(), options.settings});
    options.graph == "-" ? to_standard_output(picture) : write_file(options.graph, picture);
  }
  if (!options.quiet) fmt::print(stderr, "{}\n", verdict);
}

void test_command(const Options& options) {
  const Pack pack = pack_of(options, true);
  std::vector<const RuleTest*> tests;
  for (const RuleTest& test : pack.program().tests) {
    if (test.name.find(options.only) != std::string::npos) tests.push_back(&test);
  }
  if (tests.empty()) {
    throw Error(options.only.empty()
                    ? fmt::format("{}: error: this pack has no tests; write some in a .tests file", options.pack)
                    : fmt::format("{}: error: no test has '{}' in its name", options.pack, options.only));
  }
  if (!options.outputs.empty() && tests.size() > 1)
    throw Error(fmt::format("error: -o shows one test, and there are {}; pick one with --only", tests.size()));
  check_writable(options.outputs, {});
  PackTester tester(pack, wants_colour());
  size_t failed = 0;
  for (const RuleTest* test : tests) {
    const PackTester::Outcome outcome = tester.run(*test);
    failed += outcome.passed ? 0 : 1;
    if (!outcome.passed || !options.quiet) to_standard_output(outcome.report);
    if (outcome.run && !options.outputs.empty()) write_outputs(outcome.run->result(), options.outputs, &*outcome.run);
  }
  if (options.coverage) to_standard_output(tester.coverage());
  const std::string verdict = fmt::format("{} passed, {} failed", tests.size() - failed, failed);
  if (failed > 0) throw Error(verdict);
  if (!options.quiet) fmt::print(stderr, "{}\n", verdict);
}

// Every file is formatted before any is written, so that a syntax error leaves all as they were.
void format_command(const Options& options) {
  std::vector<std::pair<fs::path, std::string>> changed;
  for (const fs::path& file : files_to_format(options.paths)) {
    const SourceFile source = read_text(file);
    if (const std::string text = format_rules(source); text != source.text)
      changed.emplace_back(file, with_line_ends_of(file, text));
  }
  for (const auto& [file, text] : changed) {
    if (!options.check) write_file(file, text);
    if (!options.quiet)
      to_standard_output(fmt::format("{} {}\n", options.check ? "would change" : "formatted", file.string()));
  }
  if (options.check && !changed.empty())
    throw Error(fmt::format("{} not formatted",
                            changed.size() == 1 ? "1 file is" : fmt::format("{} files are", changed.size())));
}

void new_command(const Options& options) {
  for (const fs::path& file : make_starter_pack(options.pack, options.extends))
    fmt::print(stderr, "wrote {}\n", file.string());
  const bool bare = options.pack.find('/') == std::string::npos;
  fmt::print(stderr, "try it with: linewise test {}{}\n", bare ? "./" : "", options.pack);
}

void lsp_command(const Options&) {
  if (!lsp::serve(std::cin, to_standard_output)) throw Error("error: the editor left without shutting the server down");
}

void score_command(const Options& options) {
  LabelledSheet result = read_labelled(options.result, options.attributes);
  LabelledSheet truth = read_labelled(options.truth, options.attributes);
  const std::vector<std::string>& classes = options.classes;
  keep_classes(result, classes);
  keep_classes(truth, classes);
  for (size_t i = 0; i < options.attributes.size(); ++i) {
    if (std::all_of(truth.features.begin(), truth.features.end(),
                    [&](const Labelled& f) { return f.values[i].empty(); }))
      throw Error(fmt::format("{}: error: no feature has the attribute '{}'", options.truth, options.attributes[i]));
  }
  const Score outcome =
      score(result.features, truth.features, options.within > 0 ? options.within : usual_tolerance(result));
  for (const std::string& name : classes) {
    if (!outcome.counts.contains(name)) throw Error(fmt::format("error: neither file has the class '{}'", name));
  }
  to_standard_output(options.json ? score_json(outcome) : score_text(outcome, options.list));
}

}  // namespace linewise
