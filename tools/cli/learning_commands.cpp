// The commands by which an expert teaches a pack.
#include <fmt/format.h>
#include <unistd.h>

#include <thread>

#include "knowledge/layer_models.hpp"
#include "primitives/support/process.hpp"
#include "tools/api/own_pack.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/inputs.hpp"
#include "tools/cli/outputs.hpp"
#include "tools/learn/learning.hpp"
#include "tools/learn/tuning.hpp"
#include "tools/review/review_server.hpp"
#include "tools/teach/painting_server.hpp"
#include "tools/teach/teaching_server.hpp"

namespace linewise {
namespace {

void check_fit(const Sheet& sheet, const std::string& image, const char* purpose) {
  if (sheet.unfit != Sheet::Unfit::No)
    throw Error(fmt::format("{}: error: {}; give --anyway to {}", image, sheet.warning(), purpose));
  if (!sheet.flaw.empty()) fmt::print(stderr, "{}: warning: {}\n", image, sheet.flaw);
}

/// Only for a person at a desktop.
void open_in_browser(const std::string& address) {
  if (isatty(STDOUT_FILENO) == 0 || (std::getenv("DISPLAY") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr))
    return;
  std::thread([address] { run_program({"setsid", "--fork", "xdg-open", address}); }).detach();
}

}  // namespace

void review_command(const Options& options) {
  Input input = input_of(options);
  if (options.answers.empty() && options.image == "-") throw Error("error: a scan from standard input needs --answers");
  const std::string answers = !options.answers.empty()  ? options.answers
                              : input.file->pages() > 1 ? fmt::format("{}-{}.review", options.image, input.page)
                                                        : options.image + ".review";
  check_writable(options.outputs, {options.image, options.facts, options.prior, answers});
  pack_of(options);
  Review review({options.pack,
                 {{}, options.settings},
                 std::move(input),
                 answers,
                 options.elements,
                 options.below,
                 !options.export_only});
  check_fit(review.run().result().sheet, options.image, "review it");
  if (review.stray_rulings() > 0)
    fmt::print(stderr,
               "{}: warning: {} answers are about elements that this pack no longer finds; they stay in the file\n",
               answers, review.stray_rulings());
  const auto save = [&] {
    write_outputs(review.run().result(), options.outputs);
    return fmt::format("{}", fmt::join(options.outputs, ", "));
  };
  if (options.export_only) {
    save();
    return;
  }
  if (!options.quiet) {
    fmt::print(stderr, "{} questions; {} answers so far, in {}\n", review.open().size(), review.answers().size(),
               answers);
    if (!review.store().examples().elements.text.empty() && review.store().file().empty())
      fmt::print(stderr, "To keep examples, review with a pack of your own: linewise new NAME --extends {}\n",
                 options.pack);
    fmt::print(stderr, "Open this in a browser. Every answer is saved at once; Ctrl-C stops.\n");
  }
  serve_review(review, options.port, options.outputs.empty() ? nullptr : std::function<std::string()>(save),
               [&](const std::string& address) {
                 to_standard_output(address + '\n');
                 if (!options.quiet) open_in_browser(address);
               });
  if (options.outputs.empty()) return;
  const std::string written = save();
  if (!options.quiet) fmt::print(stderr, "wrote {}\n", written);
}

void teach_command(const Options& options) {
  const Pack pack = pack_of(options);
  const auto say = [&](const std::string& address) {
    to_standard_output(address + '\n');
    if (!options.quiet) open_in_browser(address);
  };
  if (options.layers || (!options.pictures && !options.turned && is_taught_by_painting(options.pack, pack.program()))) {
    Painting painting(options.pack, pack.program(), input_of(options));
    if (!painting.sheet().flaw.empty()) fmt::print(stderr, "{}: warning: {}\n", options.image, painting.sheet().flaw);
    if (!options.quiet)
      fmt::print(stderr, "Open this in a browser. Every stroke is kept at once, in {}; Ctrl-C stops.\n",
                 painting.stroke_file().string());
    serve_painting(painting, options.port, say);
    return;
  }
  Teaching teaching({options.pack, {{}, options.settings}, input_of(options), options.turned});
  check_fit(teaching.sheet(), options.image, "teach from it");
  if (!options.quiet) fmt::print(stderr, "Open this in a browser. Every picture is saved at once; Ctrl-C stops.\n");
  serve_teaching(teaching, options.port, say);
}

void learn_command(const Options& options) {
  const auto cuts = options.cuts == "h1"   ? TreeOptions::Cuts::H1
                    : options.cuts == "h2" ? TreeOptions::Cuts::H2
                                           : TreeOptions::Cuts::H3;
  // A pack whose model is damaged must still be able to learn it again.
  std::error_code ignored;
  if (!std::filesystem::exists(layer_model_file(own_pack_folder(options.pack)), ignored)) pack_of(options);
  const Lesson lesson = learn({options.pack,
                               options.elements,
                               options.paths,
                               {options.image, options.dpi, options.classes, options.complete, options.turned},
                               options.keep,
                               options.method,
                               {cuts, options.tree_depth, options.smallest_leaf},
                               options.target,
                               options.result,
                               options.force,
                               options.pictures,
                               options.layers});
  if (!options.quiet) fmt::print(stderr, "{}", lesson.report);
  to_standard_output(lesson.text);
}

void tune_command(const Options& options) {
  pack_of(options);
  to_standard_output(tune({options.pack, options.settings, options.paths, options.vary, options.attributes,
                           options.classes, options.within, options.dpi},
                          [&](const std::string& trial) {
                            if (!options.quiet) fmt::print(stderr, "{}\n", trial);
                          }));
}

}  // namespace linewise
