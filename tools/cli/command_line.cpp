#include "tools/cli/command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "primitives/support/error.hpp"
#include "primitives/support/parallel.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/manual.hpp"
#include "tools/cli/outputs.hpp"

namespace linewise {
namespace {

constexpr int kWrongUsage = 2;
constexpr const char* kPackHelp = "A shipped pack's name, such as mechanical, or a folder";

/// Declares the commands and their options.
class CommandLine {
 public:
  CommandLine() {
    app_.set_version_flag("--version", "linewise " LINEWISE_VERSION);
    app_.require_subcommand(0, 1);
    drawing_commands();
    batch_commands();
    trace_commands();
    pack_commands();
    learning_commands();
    hidden_commands();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
      if ((app_.got_subcommand("run") || app_.got_subcommand("debug")) && options_.image.empty() &&
          options_.facts.empty())
        throw CLI::RequiredError("IMAGE or --facts");
      if (app_.got_subcommand("why") && options_.element.empty() && options_.at.empty())
        throw CLI::RequiredError("ID or --at");
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? 0 : kWrongUsage;
    }
    if (app_.get_subcommands().empty()) {
      fmt::print(stderr, "{}", app_.help());
      return kWrongUsage;
    }
    if (options_.threads > 0) limit_threads(options_.threads);
    actions_.at(app_.get_subcommands().front())(options_);
    return 0;
  }

 private:
  /// The options that follow belong to this command.
  void command(const char* group, const char* name, const char* help, std::function<void(const Options&)> action) {
    command_ = app_.add_subcommand(name, help)->group(group);
    actions_[command_] = std::move(action);
  }
  CLI::Option* flag(const char* name, bool& value, const char* help) { return command_->add_flag(name, value, help); }
  template <class Value>
  CLI::Option* option(const char* name, const char* form, Value& value, const char* help) {
    return command_->add_option(name, value, help)->type_name(form)->allow_extra_args(false);
  }
  template <class Value>
  CLI::Option* number(const char* name, Value& value, double least, double most, const char* help) {
    return option(name, "N", value, help)->check(CLI::Range(least, most).description(""));
  }

  void settings() {
    option("--set", "NAME=VALUE", options_.settings, "Replace a constant; may be repeated");
    flag("-q,--quiet", options_.quiet, "Print nothing but errors");
  }
  void outputs(bool reports, const char* help) {
    option("-o,--output", "FILE", options_.outputs, help)->check([reports](const std::string& name) {
      return check_output_name(name, reports);
    });
  }
  void sheet() {
    option("IMAGE", "FILE", options_.image,
           "The scan: PNG, JPEG, JPEG 2000, WebP, TIFF, BMP, PNM or PDF; - for standard input");
    number("--page", options_.page, 1, 1e6, "Only this page of a TIFF or PDF");
    option("--control", "FILE", options_.placing.control, "Georeference it by control points: x, y, east, north");
    any_sheet();
    command_->get_option("--control")->excludes("--pixels");
  }
  void any_sheet() {
    settings();
    flag("--anyway", options_.anyway, "Read an image even if it is damaged, or looks like a photograph or noise");
    number("--threads", options_.threads, 1, 1024, "Use at most this many threads (default: one a core)");
    number("--dpi", options_.dpi, 10, 10000, "The resolution, if the file's own is wrong or missing");
    CLI::Option* const pixels =
        flag("--pixels", options_.placing.pixels, "Give pixels, even if the scan is georeferenced");
    option("--crs", "CRS", options_.placing.crs, "The system that it is georeferenced in, such as EPSG:25832")
        ->excludes(pixels);
    command_
        ->add_option_function<std::string>(
            "--fit",
            [this](const std::string& name) {
              options_.placing.fit =
                  static_cast<ControlFit>(std::find(kFitNames.begin(), kFitNames.end(), name) - kFitNames.begin());
            },
            "How control points are fitted (default: affine)")
        ->type_name("")
        ->transform(CLI::IsMember(kFitNames, CLI::ignore_case))
        ->excludes(pixels);
    option("--to-crs", "CRS", options_.placing.target, "The system for the result (default: that one)")
        ->excludes(pixels);
  }
  void rules() {
    option("--rules", "PACK", options_.pack, kPackHelp)->required();
    option("--facts", "FILE", options_.facts, "A JSON file of elements to start with; IMAGE may then be left out");
    option("--prior", "FILE", options_.prior, "GeoJSON of what was known before, for a pack that updates a map");
    option("--show", "MODE,...", options_.show, "Also write the elements of these working modes")->delimiter(',');
    budgets();
  }
  void budgets() {
    number("--max-firings", options_.budgets.firings, 1, 1e15, "Give up after this many firings");
    number("--max-elements", options_.budgets.elements, 1, 1e15, "Give up when the rules have made this many elements");
    number("--max-tries", options_.budgets.tries, 1, 1e15, "Give up when one search has tried this many candidates");
  }
  void doubt() { number("--below", options_.below, 0, 1.01, "Objects less sure than this need review (default: 0.7)"); }
  void comparison() {
    number("--within", options_.within, 0.1, 1e6,
           "How far apart two shapes may be, in pixels (default: 4 pens, at least 10)");
    option("--compare", "ATTRIBUTE,...", options_.attributes, "Count a wrong value of these as misclassified")
        ->delimiter(',');
    option("--class", "CLASS,...", options_.classes, "Only these classes")->delimiter(',');
  }
  CLI::Option* word(const char* name, std::string& value, const std::vector<std::string>& words, const char* help) {
    return option(name, "", value, help)->transform(CLI::IsMember(words, CLI::ignore_case));
  }
  CLI::Option* place() {
    number("--within", options_.within, 0.1, 1e6, "How near to that place, in pixels (default: 1.5 letters)");
    number("--step", options_.step, 0, 4e9, "As things stood after this many steps (default: at the end)");
    return option("--at", "X,Y", options_.at, "A place on the sheet, in pixels");
  }

  void drawing_commands() {
    const char* const group = "Reading a drawing";
    command(group, "run", "Interpret a drawing with a pack of rules", run_command);
    sheet();
    outputs(true,
            "A .geojson or .gpkg result, .svg overlay, .dxf drawing, .csv list, .graphml or .inp network, or .html "
            "report; may "
            "be repeated (default: "
            "GeoJSON on standard output)");
    rules();
    option("--trace", "FILE", options_.trace, "Record all that happens, for trace, why and why-not")
        ->check(
            [](const std::string& name) { return name == "-" || name.empty() ? "a trace needs a file's name" : ""; });
    flag("--profile", options_.profile,
         "Print each rule's time, candidates and firings, and the rules that never fired");

    command(group, "vectorize", "Find lines, arcs, circles and other vectors, with no rules", vectorize_command);
    sheet();
    command_->get_option("IMAGE")->required();
    outputs(false,
            "A .geojson or .gpkg result, .svg overlay, .dxf drawing or .csv list; may be repeated (default: GeoJSON on "
            "standard "
            "output)");
    flag("--contours", options_.contours, "Also write the contours");
  }

  void batch_commands() {
    command("Reading a drawing", "batch", "Interpret every scan in a folder, or those that have changed",
            batch_command);
    option("DIR", "", options_.image, "The folder, with all below it")->required();
    option("--rules", "PACK", options_.pack, kPackHelp)->required();
    option("-o,--output", "OUTDIR", options_.result, "The folder for the results and summary.csv")->required();
    option("--format", "ENDING,...", options_.kinds, "What to write for each scan (default: geojson)")
        ->delimiter(',')
        ->check(CLI::IsMember({"geojson", "gpkg", "svg", "dxf", "csv", "graphml", "inp", "html"}));
    any_sheet();
    budgets();
    doubt();
    number("--timeout", options_.timeout, 0, 1e8, "Give a file up after so many seconds; 0 for never (default: 3600)");
    option("--sort", "COLUMN", options_.sort, "List the worst sheets first: by doubts, unread or explained")
        ->check(CLI::IsMember({"doubts", "unread", "explained"}));
    flag("--force", options_.force, "Do again what is up to date");
    option("--scheduler", "ADDRESS", options_.scheduler,
           "Run on the workers of this Dask scheduler, such as tcp://head:8786");
  }

  void trace_commands() {
    const char* const group = "Finding out why";
    const auto trace = [&] { option("TRACE", "FILE", options_.trace, "What 'run --trace' wrote")->required(); };
    command(group, "trace", "List what happened in a run", trace_command);
    trace();
    option("--rule,--ruleset", "NAME", options_.target, "Only what this rule or rule set did");
    option("--element", "ID", options_.element, "Only what concerns this element");
    option("--region", "X1,Y1,X2,Y2", options_.region, "Only what reaches into this rectangle");
    option("--only", "KIND,...", options_.kinds, "Only these events")
        ->delimiter(',')
        ->check(CLI::IsMember({"fired", "retracted", "lost", "message"}));
    option("-o,--output", "FILE", options_.outputs, "Write an .html report in place of the list")
        ->check([](const std::string& name) { return is_report(name) ? "" : "the name must end in .html"; });

    command(group, "why", "Print the proof of an object, down to the vectors", why_command);
    trace();
    CLI::Option* const id =
        option("ID", "", options_.element, "An object's id in the result, or any #number in a trace");
    place()->excludes(id);
    option("--mode", "MODE", options_.target, "With --at: what to look for (default: an object if there is one)")
        ->excludes(id);
    number("--depth", options_.depth, 1, 200, "How many rules deep to go (default: 40)");

    command(group, "why-not", "Tell which condition failed, and by how much", why_not_command);
    trace();
    option("RULE_OR_CLASS", "", options_.target, "A rule, rule set, object or mode")->required();
    CLI::Option* const at = place();
    option("--element", "ID", options_.element, "Ask about this element in place of a point")->excludes(at);
    number("--most", options_.most, 1, 50, "How many misses to tell (default: 3)");

    command(group, "debug", "Step through a run in the terminal, or watch it in a browser", debug_command);
    sheet();
    rules();
    CLI::Option* const web =
        flag("--web", options_.web, "Serve the viewer on this machine, and run again when a file of the pack is saved");
    number("--port", options_.port, 0, 65535, "The port for that (default: any free one)")->needs(web);
  }

  void pack_commands() {
    const char* const group = "Writing a pack";
    command(group, "new", "Start a pack, with one rule and its test", new_command);
    option("NAME", "", options_.pack, "The folder to make")->required();
    option("--extends", "PACK", options_.extends, "The pack to build on (default: common)");

    command(group, "check", "Report the errors and warnings in a pack", check_command);
    option("PACK", "", options_.pack, kPackHelp)->required();
    settings();
    flag("--strict", options_.strict, "Fail if there is a warning");
    option("--graph", "FILE", options_.graph, "Draw the semantic network, for Graphviz; - for standard output");
    flag("--expand", options_.expand, "Print the rules that the network and the searches stand for");

    command(group, "test", "Run a pack's tests", test_command);
    option("PACK", "", options_.pack, kPackHelp)->required();
    settings();
    option("--only", "TEXT", options_.only, "Only the tests with this in their name");
    flag("--coverage", options_.coverage, "List the pack's rules that no test tries");
    outputs(true, "Write the one test's run as .geojson, .svg or .html");

    command(group, "fmt", "Lay rule files out in the standard way", format_command);
    command_->add_option("PACK", options_.paths, "Packs, or single .rules and .tests files")->type_name("")->required();
    flag("--check", options_.check, "Change nothing, and fail if a file would change");
    flag("-q,--quiet", options_.quiet, "Print nothing but errors");

    command(group, "score", "Measure a result against a ground truth", score_command);
    option("RESULT", "FILE", options_.result, "What 'run' wrote")->required();
    option("TRUTH", "FILE", options_.truth, "GeoJSON of the same form, known to be right")->required();
    comparison();
    CLI::Option* const list = flag("--list", options_.list, "List each fault with its place");
    flag("--json", options_.json, "Print the figures as JSON")->excludes(list);

    command(group, "lsp", "Serve an editor by the Language Server Protocol", lsp_command);
    command_->add_flag("--stdio")->description("Use standard input and output, as it does anyway");
    command(group, "builtins", "Print the reference of built-in modes and functions", builtins_command);
    command(group, "packs", "List the packs that can be given by name", packs_command);
  }

  void learning_commands() {
    const char* const group = "Teaching a pack";
    const auto elements = [&] {
      option("--elements", "MODE", options_.elements,
             "What to classify, such as blob, if the pack's examples.yaml does not say");
    };
    command(group, "review", "Answer questions about a drawing in a browser, and keep the answers as examples",
            review_command);
    sheet();
    command_->get_option("IMAGE")->required();
    rules();
    outputs(false, "Write the corrected result on Save and at the end; may be repeated");
    elements();
    doubt();
    option("--answers", "FILE", options_.answers, "Where the answers are kept (default: IMAGE.review)");
    CLI::Option* const only =
        flag("--export", options_.export_only, "Open no page: apply the answers and write the result");
    number("--port", options_.port, 0, 65535, "The port for the page (default: any free one)")->excludes(only);

    command(group, "teach", "Teach a pack in a browser: box and name its symbols, or paint its layers", teach_command);
    sheet();
    command_->get_option("IMAGE")->required();
    rules();
    CLI::Option* const layers = flag("--layers", options_.layers,
                                     "Paint classes with a brush (the default for maps and packs that read colours)");
    flag("--pictures", options_.pictures, "Box symbols (the default for other packs)")->excludes(layers);
    flag("--turned", options_.turned, "Box symbols that may stand any way round")->excludes(layers);
    number("--port", options_.port, 0, 65535, "The port for the page (default: any free one)");

    command(group, "learn", "Write rules from pictures or examples", learn_command);
    option("PACK", "", options_.pack, "A pack of your own")->required();
    option("--from", "PATH", options_.paths,
           "Learn from a result or truth, a folder of pictures by class, or a legend; may be repeated");
    option("--image", "FILE", options_.image, "The scan of that result, if it is not beside it");
    number("--dpi", options_.dpi, 10, 10000, "The resolution, if the files' own is wrong or missing");
    option("--class", "CLASS,...", options_.classes, "Add only these classes")->delimiter(',');
    flag("--complete", options_.complete, "What the result does not label is an example of nothing");
    flag("--layers", options_.layers, "Learn layers from those labels, though the pack has elements to classify");
    flag("--pictures", options_.pictures, "Seek those pictures on the sheet, though the pack has elements to classify");
    flag("--turned", options_.turned, "The symbols in those pictures may stand any way round");
    elements();
    word("--method", options_.method, {"tree", "neighbours", "network"},
         "A tree of rules (the default), or rules that ask a classifier: neighbours or network");
    word("--cuts", options_.cuts, {"h1", "h2", "h3"}, "Which cuts the tree tries: h1, h2 (the default) or h3");
    number("--depth", options_.tree_depth, 1, 40, "The most cuts on the way to a rule (default: 10)");
    number("--smallest-leaf", options_.smallest_leaf, 1, 1e6, "The fewest examples behind a rule (default: 1)");
    CLI::Option* const keep = word("--keep", options_.keep, {"all", "informative", "hyperballs"},
                                   "Afterwards thin the examples out: informative or hyperballs");
    option("--ranges", "CLASS", options_.target,
           "Write no rules: print ranges for this class as an object of the network")
        ->excludes(keep);
    option("-o,--output", "FILE", options_.result,
           "Where the rules go (default: learned.rules in the pack); - to print them and change nothing");
    flag("--force", options_.force, "Replace that file even if it has been edited");
    flag("-q,--quiet", options_.quiet, "Print nothing but errors");

    command(group, "tune", "Search for the values of constants that do best on sheets with ground truth", tune_command);
    option("PACK", "", options_.pack, kPackHelp)->required();
    command_->add_option("TRUTH", options_.paths, "GeoJSON files, each with its scan beside it")
        ->type_name("")
        ->required();
    option("--vary", "NAME", options_.vary, "A constant, 'PREFIX*', or 'NAME=VALUE;VALUE'; may be repeated")
        ->required();
    settings();
    number("--dpi", options_.dpi, 10, 10000, "The resolution, if the files' own is wrong or missing");
    comparison();
  }

  void hidden_commands() {
    command("", "batch-sheet", "Do one file of a batch, whose orders come on standard input", batch_sheet_command);
    number("--threads", options_.threads, 1, 1024, "");
    option("IMAGE", "FILE", options_.image, "")->required();
    command_->add_option("OUTPUT", options_.paths)->required();
    command("", "manual", "Print the manual page", [this](const Options&) { to_standard_output(manual_page(app_)); });
    command("", "completion", "Print the completion for bash",
            [this](const Options&) { to_standard_output(bash_completion(app_)); });
  }

  Options options_;
  CLI::App app_{"Linewise reads a scanned drawing and returns what it depicts.", "linewise"};
  CLI::App* command_ = nullptr;
  std::map<const CLI::App*, std::function<void(const Options&)>> actions_;
};

}  // namespace

int run_command_line(int argc, char** argv) { return CommandLine().run(argc, argv); }

}  // namespace linewise
